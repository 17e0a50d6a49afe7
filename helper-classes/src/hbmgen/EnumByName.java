package hbmgen;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Properties;
import org.hibernate.HibernateException;
import org.hibernate.MappingException;
import org.hibernate.type.descriptor.WrapperOptions;
import org.hibernate.usertype.EnhancedUserType;
import org.hibernate.usertype.ParameterizedType;

/**
 * Stores an enum by name, which hbm.xml cannot do by itself on Hibernate 7. It takes the parameters of the former
 * {@code org.hibernate.type.EnumType}: {@code enumClass}, and {@code useNamed}, which is false for positions.
 */
public class EnumByName implements EnhancedUserType<Enum<?>>, ParameterizedType {
    private Class<Enum<?>> enumClass;
    private Enum<?>[] constants;
    private boolean named = true;

    @Override
    @SuppressWarnings("unchecked")
    public void setParameterValues(Properties parameters) {
        String name = parameters.getProperty("enumClass");
        try {
            enumClass = (Class<Enum<?>>) Class.forName(name);
        } catch (ClassNotFoundException e) {
            throw new MappingException("The enum " + name + " is not on the classpath", e);
        }
        constants = enumClass.getEnumConstants();
        named = !"false".equals(parameters.getProperty("useNamed"));
    }

    @Override
    public int getSqlType() {
        return named ? Types.VARCHAR : Types.INTEGER;
    }

    @Override
    public Class<Enum<?>> returnedClass() {
        return enumClass;
    }

    @Override
    public Enum<?> nullSafeGet(ResultSet row, int position, WrapperOptions options) throws SQLException {
        String stored = row.getString(position);
        return stored == null ? null : fromStringValue(stored);
    }

    @Override
    public void nullSafeSet(PreparedStatement statement, Enum<?> value, int position, WrapperOptions options)
            throws SQLException {
        if (value == null) {
            statement.setNull(position, getSqlType());
        } else if (named) {
            statement.setString(position, value.name());
        } else {
            statement.setInt(position, value.ordinal());
        }
    }

    @Override
    public Enum<?> fromStringValue(CharSequence stored) {
        String text = stored.toString().trim();
        for (Enum<?> constant : constants) {
            if (toString(constant).equals(text)) {
                return constant;
            }
        }
        throw new HibernateException(enumClass.getName() + " has no constant " + text);
    }

    @Override
    public String toString(Enum<?> value) {
        return named ? value.name() : Integer.toString(value.ordinal());
    }

    @Override
    public String toSqlLiteral(Enum<?> value) {
        return named ? "'" + value.name() + "'" : toString(value);
    }

    @Override
    public Enum<?> deepCopy(Enum<?> value) {
        return value;
    }

    @Override
    public boolean isMutable() {
        return false;
    }
}
