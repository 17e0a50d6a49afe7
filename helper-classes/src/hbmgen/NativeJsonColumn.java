package hbmgen;

import com.fasterxml.jackson.core.type.TypeReference;
import java.io.Serializable;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Objects;
import jakarta.persistence.AttributeConverter;
import org.hibernate.SharedSessionContract;
//| {{#unless userTypesTakeOptions}}
//| import org.hibernate.engine.spi.SharedSessionContractImplementor;
//| {{/unless}}
import org.hibernate.type.SqlTypes;
//| {{#if userTypesTakeOptions}}
import org.hibernate.type.descriptor.WrapperOptions;
//| {{/if}}
import org.hibernate.type.descriptor.java.MutabilityPlan;
import org.hibernate.type.spi.TypeConfiguration;
import org.hibernate.type.spi.TypeConfigurationAware;
import org.hibernate.usertype.UserType;

/**
 * Stores a value as {@link JsonColumn} does, in a column of the database's own JSON type. orm.xml names it as a
 * converter, and hbm.xml as a UserType. It declares Object and makes its own copies, since Hibernate would compare a
 * Serializable value by serializing it, and would copy any other with the first converter of its class.
 */
@SuppressWarnings("serial")
public abstract class NativeJsonColumn
        implements AttributeConverter<Object, NativeJson>, MutabilityPlan<Object>, UserType<Object>, TypeConfigurationAware {
    private final JsonColumn<Object> text;
    private TypeConfiguration types;

    protected NativeJsonColumn(TypeReference<?> type) {
        text = new JsonColumn<Object>(type) {};
    }

    @Override
    public NativeJson convertToDatabaseColumn(Object value) {
        return value == null ? null : new NativeJson(text.convertToDatabaseColumn(value));
    }

    @Override
    public Object convertToEntityAttribute(NativeJson json) {
        return json == null ? null : text.convertToEntityAttribute(json.toString());
    }

    @Override
    public int getSqlType() {
        return types == null ? SqlTypes.JSON : NativeJson.typeCodeOn(types.getCurrentBaseSqlTypeIndicators().getDialect());
    }

    @Override
    public TypeConfiguration getTypeConfiguration() {
        return types;
    }

    @Override
    public void setTypeConfiguration(TypeConfiguration types) {
        this.types = types;
    }

    @Override
    public Class<Object> returnedClass() {
        return Object.class;
    }

    @Override
//| {{#if userTypesTakeOptions}}
    public Object nullSafeGet(ResultSet row, int position, WrapperOptions options) throws SQLException {
//| {{else}}
//|     public Object nullSafeGet(ResultSet row, int position, SharedSessionContractImplementor options, Object owner) throws SQLException {
//| {{/if}}
        return convertToEntityAttribute(NativeJson.read(row, position, options));
    }

    @Override
//| {{#if userTypesTakeOptions}}
    public void nullSafeSet(PreparedStatement statement, Object value, int position, WrapperOptions options) throws SQLException {
//| {{else}}
//|     public void nullSafeSet(PreparedStatement statement, Object value, int position, SharedSessionContractImplementor options) throws SQLException {
//| {{/if}}
        NativeJson.bind(statement, convertToDatabaseColumn(value), position, options);
    }

    @Override
    public boolean equals(Object one, Object other) {
        return Objects.equals(disassemble(one), disassemble(other));
    }

    @Override
    public int hashCode(Object value) {
        return Objects.hashCode(disassemble(value));
    }

    @Override
    public boolean isMutable() {
        return true;
    }

    @Override
    public Object deepCopy(Object value) {
        return text.convertToEntityAttribute(text.convertToDatabaseColumn(value));
    }

    @Override
    public Object replace(Object detached, Object managed, Object owner) {
        return deepCopy(detached);
    }

    @Override
    public Serializable disassemble(Object value) {
        return text.convertToDatabaseColumn(value);
    }

    @Override
    public Object assemble(Serializable cached, Object owner) {
        return text.convertToEntityAttribute((String) cached);
    }

    @Override
    public Serializable disassemble(Object value, SharedSessionContract session) {
        return disassemble(value);
    }

    @Override
    public Object assemble(Serializable cached, SharedSessionContract session) {
        return assemble(cached, (Object) session);
    }
}
