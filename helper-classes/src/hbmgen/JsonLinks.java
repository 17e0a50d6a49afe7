package hbmgen;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import java.io.IOException;
import java.lang.reflect.Field;

/** Reads and writes a member that leads to another table. */
public final class JsonLinks {
    /** Looks the class up only when a document has one. Jackson would follow a large model's references until its stack ends. */
    public static final class Reader extends JsonDeserializer<Object> implements ContextualDeserializer {
        private JavaType type;

        @Override
        public JsonDeserializer<?> createContextual(DeserializationContext context, BeanProperty property) {
            Reader reader = new Reader();
            reader.type = context.getContextualType();
            return reader;
        }

        @Override
        public Object deserialize(JsonParser in, DeserializationContext context) throws IOException {
            return context.readValue(in, type);
        }

        @Override
        public Object deserializeWithType(JsonParser in, DeserializationContext context, TypeDeserializer types) throws IOException {
            return deserialize(in, context);
        }
    }

    /** Writes the object behind a proxy, and only the id of an object within itself. */
    public static final class Writer extends JsonSerializer<JsonRest.Owner> {
        @Override
        public void serialize(JsonRest.Owner value, JsonGenerator out, SerializerProvider provider) throws IOException {
            JsonRest rest = value.jsonRest();
            if (!isBeingWritten(rest, out)) {
                provider.defaultSerializeValue(rest.owner, out);
                return;
            }
            out.writeStartObject();
            for (Field field : rest.members.id) {
                provider.defaultSerializeField(field.getAnnotation(JsonMembers.Id.class).value(), JsonMembers.get(field, rest.owner), out);
            }
            out.writeEndObject();
        }

        @Override
        public void serializeWithType(JsonRest.Owner value, JsonGenerator out, SerializerProvider provider, TypeSerializer types)
                throws IOException {
            serialize(value, out, provider);
        }
    }

    private JsonLinks() {}

    private static boolean isBeingWritten(JsonRest rest, JsonGenerator out) {
        for (JsonStreamContext outer = out.getOutputContext(); outer != null; outer = outer.getParent()) {
            Object value = outer.getCurrentValue();
            if (value instanceof JsonRest.Owner && ((JsonRest.Owner) value).jsonRest() == rest) {
                return true;
            }
        }
        return false;
    }
}
