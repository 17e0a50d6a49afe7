package hbmgen;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;

/** Reads and writes the classes of java.time as ISO 8601 text, with no Jackson module. */
public final class JsonTimes {
    public static final class Reader extends JsonDeserializer<Object> implements ContextualDeserializer {
        private Class<?> type;

        @Override
        public JsonDeserializer<?> createContextual(DeserializationContext context, BeanProperty property) {
            Reader reader = new Reader();
            reader.type = context.getContextualType().getRawClass();
            return reader;
        }

        @Override
        public Object deserialize(JsonParser in, DeserializationContext context) throws IOException {
            String text = context.readValue(in, String.class);
            try {
                return type.getMethod("parse", CharSequence.class).invoke(null, text);
            } catch (ReflectiveOperationException e) {
                throw context.weirdStringException(text, type, "it is not in ISO 8601 form");
            }
        }
    }

    /** The classes' own text leaves out zero seconds, which RFC 3339 requires. */
    public static final class Writer extends JsonSerializer<Object> {
        @Override
        public void serialize(Object time, JsonGenerator out, SerializerProvider provider) throws IOException {
            if (time instanceof OffsetDateTime) {
                out.writeString(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format((OffsetDateTime) time));
            } else if (time instanceof LocalDateTime) {
                out.writeString(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format((LocalDateTime) time));
            } else {
                out.writeString(time instanceof LocalTime ? DateTimeFormatter.ISO_LOCAL_TIME.format((LocalTime) time) : time.toString());
            }
        }
    }

    private JsonTimes() {}
}
