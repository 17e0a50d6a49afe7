package hbmgen;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import java.io.IOException;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * A class with one field for each form that a value can take, of which one is set. Its JSON is that field's. Where the
 * forms are an id and the expanded object, the field "id" is set in both cases.
 */
@JsonDeserialize(using = JsonChoice.Reader.class)
@JsonSerialize(using = JsonChoice.Writer.class)
public interface JsonChoice extends JsonRest.Owner {
    /** Tells the objects of one option from those of the others. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.FIELD)
    @interface Signs {
        /** Each is "member=value". A member that is named here can have no other value. */
        String[] tags() default {};

        String[] required() default {};
    }

    final class Reader extends JsonDeserializer<JsonChoice> implements ContextualDeserializer {
        private static final int WRONG_TAG = 1_000_000;
        private Class<?> type;

        @Override
        public JsonDeserializer<?> createContextual(DeserializationContext context, BeanProperty property) {
            Reader reader = new Reader();
            reader.type = context.getContextualType().getRawClass();
            return reader;
        }

        @Override
        public JsonChoice deserialize(JsonParser in, DeserializationContext context) throws IOException {
            JsonNode json = JsonValues.MAPPER.readTree(in);
            List<Field> options = new ArrayList<>(JsonMembers.of(type).fields);
            options.removeIf(option -> !takes(option.getType(), json));
            options.sort(Comparator.comparingInt(option -> misfit(option, json)));
            IOException refusal = null;
            for (Field option : options) {
                try (JsonParser again = json.traverse(in.getCodec())) { //2
//3                 try (JsonParser again = json.traverse(context)) {
                    again.nextToken();
                    return chosen(option, context.readValue(again, context.constructType(option.getGenericType())));
                } catch (JsonMappingException e) {
                    refusal = refusal == null ? e : refusal;
                }
            }
            throw refusal != null ? refusal : JsonMappingException.from(in, "It has none of the forms of " + type.getSimpleName());
        }

        private JsonChoice chosen(Field option, Object value) {
            JsonChoice choice;
            try {
                choice = JsonArrival.begin((JsonChoice) type.getConstructor().newInstance());
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
            JsonMembers.set(option, choice, value);
            Field id = choice.jsonRest().members.fields.get(0);
            if (value instanceof JsonRest.Owner && id.getName().equals("id")) {
                List<Object> ids = ((JsonRest.Owner) value).jsonRest().members.idOf(value);
                if (ids.size() == 1 && id.getType().isInstance(ids.get(0))) {
                    JsonMembers.set(id, choice, ids.get(0));
                }
            }
            return choice;
        }

        private static boolean takes(Class<?> option, JsonNode json) {
            if (json.isContainerNode()) {
                return json.isArray() ? option == List.class : option == Map.class || JsonRest.Owner.class.isAssignableFrom(option);
            }
            if (json.isNumber()) {
                boolean isWhole = json.decimalValue().stripTrailingZeros().scale() <= 0;
                return option == Double.class || isWhole && Number.class.isAssignableFrom(option) || option.isEnum();
            }
            return json.isBoolean() ? option == Boolean.class : option == String.class || option.isEnum();
        }

        /** Counts what speaks against an option. A map fits any object, but less well than a class that declares half of it. */
        private static int misfit(Field option, JsonNode json) {
            if (!JsonRest.Owner.class.isAssignableFrom(option.getType())) {
                return json.size() + 1;
            }
            int misfit = 0;
            JsonMembers members = JsonMembers.of(option.getType());
            for (Iterator<String> names = json.fieldNames(); names.hasNext(); ) {
                misfit += members.declares(names.next()) ? 0 : 2;
            }
            Signs signs = option.getAnnotation(Signs.class);
            if (signs == null) {
                return misfit;
            }
            for (String name : signs.required()) {
                misfit += json.has(name) ? 0 : 1;
            }
            List<String> tags = Arrays.asList(signs.tags());
            for (Iterator<String> names = json.fieldNames(); names.hasNext(); ) {
                String name = names.next();
                boolean isTag = !json.get(name).isNull() && tags.stream().anyMatch(tag -> tag.startsWith(name + "="));
                misfit += isTag && !tags.contains(name + "=" + json.get(name).asText()) ? WRONG_TAG : 0;
            }
            return misfit;
        }
    }

    final class Writer extends JsonSerializer<JsonChoice> {
        @Override
        public void serialize(JsonChoice value, JsonGenerator out, SerializerProvider provider) throws IOException {
            JsonRest rest = value.jsonRest();
            Object chosen = null;
            for (Field option : rest.members.fields) {
                Object held = JsonMembers.get(option, rest.owner);
                // The id comes first, and an empty collection counts only when nothing else is set.
                if (held != null && (chosen == null || !JsonRest.isEmpty(held))) {
                    chosen = held;
                }
            }
            write(chosen, out, provider);
        }

        private static void write(Object value, JsonGenerator out, SerializerProvider provider) throws IOException {
            if (value instanceof JsonRest.Owner) {
                new JsonLinks.Writer().serialize((JsonRest.Owner) value, out, provider);
            } else if (value instanceof List) {
                out.writeStartArray();
                for (Object item : (List<?>) value) {
                    write(item, out, provider);
                }
                out.writeEndArray();
            } else if (value instanceof Map) {
                out.writeStartObject();
                for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
                    out.writeFieldName(entry.getKey().toString());
                    write(entry.getValue(), out, provider);
                }
                out.writeEndObject();
            } else {
                provider.defaultSerializeValue(value instanceof Double && Double.isFinite((Double) value) ? JsonValues.plain(value) : value, out);
            }
        }
    }
}
