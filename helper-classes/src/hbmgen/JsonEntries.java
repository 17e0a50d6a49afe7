package hbmgen;

//3 import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.Module;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.Deserializers;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.Serializers;
import com.fasterxml.jackson.databind.type.MapType;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** Writes a map whose keys are no strings as <code>[[key, value], ...]</code>. */
final class JsonEntries {
    private static final Class<?>[] IMPLEMENTATIONS = {LinkedHashMap.class, TreeMap.class, ConcurrentHashMap.class, ConcurrentSkipListMap.class};

    private JsonEntries() {}

    static void register(Module.SetupContext context, JsonTags tags) {
        context.addSerializers(new Serializers.Base() {
            @Override
            public JsonSerializer<?> findMapSerializer(SerializationConfig config, MapType type, BeanDescription bean, //2
//3             public JsonSerializer<?> findMapSerializer(SerializationConfig config, MapType type, BeanDescription.Supplier bean, JsonFormat.Value format,
                    JsonSerializer<Object> keys, TypeSerializer valueTags, JsonSerializer<Object> values) {
                return tags.isText(type.getKeyType()) ? null : new Writer(type);
            }
        });
        context.addDeserializers(new Deserializers.Base() {
            @Override
//3             public boolean hasDeserializerFor(DeserializationConfig config, Class<?> type) {
//3                 return false;
//3             }
//3
//3             @Override
            public JsonDeserializer<?> findMapDeserializer(MapType type, DeserializationConfig config, BeanDescription bean, //2
//3             public JsonDeserializer<?> findMapDeserializer(MapType type, DeserializationConfig config, BeanDescription.Supplier bean,
                    KeyDeserializer keys, TypeDeserializer valueTags, JsonDeserializer<?> values) {
                return tags.isText(type.getKeyType()) ? null : new Reader(type);
            }
        });
    }

    private static final class Writer extends JsonSerializer<Map<?, ?>> {
        private final MapType type;

        Writer(MapType type) {
            this.type = type;
        }

        @Override
        public void serialize(Map<?, ?> map, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeStartArray();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                out.writeStartArray();
                write(entry.getKey(), type.getKeyType(), out, provider);
                write(entry.getValue(), type.getContentType(), out, provider);
                out.writeEndArray();
            }
            out.writeEndArray();
        }

        private static void write(Object value, JavaType declared, JsonGenerator out, SerializerProvider provider) throws IOException {
            if (value == null) {
                out.writeNull();
                return;
            }
            JavaType actual = provider.constructSpecializedType(declared, value.getClass());
            JsonSerializer<Object> serializer = provider.findContentValueSerializer(actual, null);
            TypeSerializer tag = provider.findTypeSerializer(declared);
            if (tag == null) {
                serializer.serialize(value, out, provider);
            } else {
                serializer.serializeWithType(value, out, provider, tag);
            }
        }
    }

    private static final class Reader extends JsonDeserializer<Map<Object, Object>> {
        private final MapType type;

        Reader(MapType type) {
            this.type = type;
        }

        @Override
        public Map<Object, Object> deserialize(JsonParser in, DeserializationContext context) throws IOException {
            if (!in.isExpectedStartArrayToken()) {
                return context.reportInputMismatch(type, "A %s is stored as an array of entries", type.toCanonical());
            }
            Map<Object, Object> map = newMap(context);
            while (in.nextToken() == JsonToken.START_ARRAY) {
                map.put(next(type.getKeyType(), in, context), next(type.getContentType(), in, context));
                in.nextToken();
            }
            return map;
        }

        private static Object next(JavaType declared, JsonParser in, DeserializationContext context) throws IOException {
            return in.nextToken() == JsonToken.VALUE_NULL ? null : context.readValue(in, declared);
        }

        @SuppressWarnings("unchecked")
        private Map<Object, Object> newMap(DeserializationContext context) throws IOException {
            Class<?> chosen = type.getRawClass();
            for (Class<?> implementation : IMPLEMENTATIONS) {
                if (chosen.isAssignableFrom(implementation)) {
                    chosen = implementation;
                }
            }
            try {
                return (Map<Object, Object>) chosen.getConstructor().newInstance();
            } catch (ReflectiveOperationException e) {
                throw context.instantiationException(chosen, e);
            }
        }
    }
}
