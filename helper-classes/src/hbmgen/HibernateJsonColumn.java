package hbmgen;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import jakarta.persistence.AttributeConverter;
import org.hibernate.HibernateException;
//| {{#if registersJavaTypes}}
import org.hibernate.SharedSessionContract;
//| {{/if}}
import org.hibernate.engine.spi.SharedSessionContractImplementor;
//| {{#if userTypesTakeOptions}}
import org.hibernate.type.descriptor.WrapperOptions;
//| {{/if}}
//| {{#if registersJavaTypes}}
import org.hibernate.type.descriptor.java.MutabilityPlan;
//| {{else}}
//| import org.hibernate.type.descriptor.java.JavaTypeDescriptorRegistry;
//| {{/if}}
import org.hibernate.usertype.UserType;

/**
 * Stores a value as {@link JsonColumn} does, with the id of each entity in its place, and makes its own copies.
 * orm.xml names it as a converter, and hbm.xml as a UserType. It declares Object, since Hibernate would compare a
 * Serializable value by serializing it, and would copy any other with the first converter of its class.
 */
//| {{#if registersJavaTypes}}
@SuppressWarnings("serial")
//| {{else}}
//| @SuppressWarnings("deprecation")
//| {{/if}}
public abstract class HibernateJsonColumn
//| {{#if registersJavaTypes}}
        implements AttributeConverter<Object, SessionJson>, MutabilityPlan<Object>, UserType<Object> {
//| {{else}}
//|         implements AttributeConverter<Object, SessionJson>, UserType {
//| {{/if}}
    private static final ObjectMapper MAPPER = JsonColumn.mapper(JsonReferences::register);
    private static final AwaitedIds AWAITED = new AwaitedIds();
//| {{#unless registersJavaTypes}}
//|
//|     static {
//|         JavaTypeDescriptorRegistry.INSTANCE.addDescriptor(new SessionJson.Descriptor());
//|     }
//| {{/unless}}

    private final TypeReference<?> type;

    protected HibernateJsonColumn(TypeReference<?> type) {
        this.type = type;
    }

    private String write(Object value, JsonReferences references) {
        try {
            return value == null ? null : MAPPER.writerFor(type).withAttribute(JsonReferences.class, references).writeValueAsString(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Object read(String json, JsonReferences references) {
        try {
            return json == null ? null : MAPPER.readerFor(type).withAttribute(JsonReferences.class, references).readValue(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public SessionJson convertToDatabaseColumn(Object value) {
        return value == null ? null : new SessionJson() {
            @Override
            String text(SharedSessionContractImplementor session) {
                return write(value, new JsonReferences.ById(session));
            }

            @Override
            Object value(HibernateJsonColumn column) {
                return deepCopy(value);
            }
        };
    }

    @Override
    public Object convertToEntityAttribute(SessionJson json) {
        return json == null ? null : json.value(this);
    }

    @Override
//| {{#if registersJavaTypes}}
    public int getSqlType() {
        return Types.VARCHAR;
//| {{else}}
//|     public int[] sqlTypes() {
//|         return new int[] {Types.VARCHAR};
//| {{/if}}
    }

    @Override
    public Class<Object> returnedClass() {
        return Object.class;
    }

    @Override
//| {{#if userTypesTakeOptions}}
    public Object nullSafeGet(ResultSet row, int position, WrapperOptions options) throws SQLException {
        return read(row.getString(position), new JsonReferences.ById(options.getSession()));
//| {{else if registersJavaTypes}}
//|     public Object nullSafeGet(ResultSet row, int position, SharedSessionContractImplementor session, Object owner) throws SQLException {
//|         return read(row.getString(position), new JsonReferences.ById(session));
//| {{else}}
//|     public Object nullSafeGet(ResultSet row, String[] names, SharedSessionContractImplementor session, Object owner) throws SQLException {
//|         return read(row.getString(names[0]), new JsonReferences.ById(session));
//| {{/if}}
    }

    @Override
//| {{#if userTypesTakeOptions}}
    public void nullSafeSet(PreparedStatement statement, Object value, int position, WrapperOptions options) throws SQLException {
        statement.setString(position, write(value, new JsonReferences.ById(options.getSession(), AWAITED)));
//| {{else}}
//|     public void nullSafeSet(PreparedStatement statement, Object value, int position, SharedSessionContractImplementor session) throws SQLException {
//|         statement.setString(position, write(value, new JsonReferences.ById(session, AWAITED)));
//| {{/if}}
    }

    @Override
    public boolean equals(Object one, Object other) {
        JsonReferences.ByPosition inOne = new JsonReferences.ByPosition();
        JsonReferences.ByPosition inOther = new JsonReferences.ByPosition();
        List<Object> entities = inOne.entities;
        return Objects.equals(write(one, inOne), write(other, inOther))
            && IntStream.range(0, entities.size()).allMatch(index -> entities.get(index) == inOther.entities.get(index))
            && entities.stream().noneMatch(AWAITED::contains);
    }

    @Override
    public int hashCode(Object value) {
        return Objects.hashCode(write(value, new JsonReferences.ByPosition()));
    }

    @Override
    public boolean isMutable() {
        return true;
    }

    /** The copy shares the entities. */
    @Override
    public Object deepCopy(Object value) {
        JsonReferences references = new JsonReferences.ByPosition();
        return read(write(value, references), references);
    }

    @Override
    public Object replace(Object detached, Object managed, Object owner) {
        return deepCopy(detached);
    }

    @Override
    public Serializable disassemble(Object value) {
        JsonReferences.ByPosition references = new JsonReferences.ByPosition();
        String json = write(value, references);
        if (!references.entities.isEmpty()) {
            throw new HibernateException("A " + type.getType() + " holds the entities of one session, and cannot be cached");
        }
        return json;
    }

    @Override
    public Object assemble(Serializable cached, Object owner) {
        return read((String) cached, new JsonReferences.ByPosition());
    }
//| {{#if registersJavaTypes}}

    @Override
    public Serializable disassemble(Object value, SharedSessionContract session) {
        return disassemble(value);
    }

    @Override
    public Object assemble(Serializable cached, SharedSessionContract session) {
        return assemble(cached, (Object) session);
    }
//| {{/if}}
}
