package hbmgen;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.type.WritableTypeId;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationConfig; //2
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.SerializationConfig; //2
//3 import com.fasterxml.jackson.databind.SerializationContext;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.jsontype.impl.AsWrapperTypeDeserializer;
import com.fasterxml.jackson.databind.jsontype.impl.AsWrapperTypeSerializer;
import com.fasterxml.jackson.databind.jsontype.impl.StdTypeResolverBuilder;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/**
 * Keeps the class of a value where its declaration and its JSON do not tell it, as for a subclass, or a Long in a
 * {@code Map<String, Object>}. Such a value is written as <code>{"@java": class, "value": value}</code>, and any other
 * as plain JSON. A class that could not be read again is refused when it is written.
 */
@SuppressWarnings("serial")
final class JsonTags extends StdTypeResolverBuilder {
    private static final String TAG = "@java";

    /** What may stand for Object. The first that fits is taken, and no tag can name a class that is not allowed. */
    private final List<Class<?>> values = new ArrayList<>(Arrays.asList(
        Byte.class, Short.class, Long.class, Float.class, Double.class, Character.class, BigInteger.class, BigDecimal.class,
        UUID.class, URI.class, Date.class, JsonNode.class, Set.class, Map.class,
        byte[].class, int[].class, long[].class, double[].class, String[].class));
    private final List<Class<?>> texts = new ArrayList<>();
    private final List<String> packages;

    /** The classes of these packages may stand for Object too. */
    JsonTags(String... packages) {
        this.packages = Arrays.asList(packages);
    }

    void allowValue(Class<?> valueClass) {
        values.add(0, valueClass);
    }

    void allowText(Class<?> valueClass) {
        allowValue(valueClass);
        texts.add(valueClass);
    }

//| {{#if unions}}
    private final List<Class<?>> unions = new ArrayList<>();

    /** The JSON of a union tells its class. */
    void leaveUntagged(Class<?> union) {
        unions.add(union);
    }

//| {{/if}}
    /** Whether its values have a form as a string, and so can name the members of a JSON object. */
    boolean isText(JavaType type) {
        return type.isEnumType() || texts.contains(type.getRawClass()) || isOfJdk(type.getRawClass()) && !type.isContainerType();
    }

    static boolean isOfJdk(Class<?> type) {
        return type.getName().startsWith("java.") || type.getName().startsWith("javax.");
    }

    @Override
    public TypeSerializer buildTypeSerializer(SerializationConfig config, JavaType declared, Collection<NamedType> known) { //2
//3     public TypeSerializer buildTypeSerializer(SerializationContext context, JavaType declared, Collection<NamedType> known) {
        return isOpen(declared) ? new Writer(declared.getRawClass()) : null;
    }

    @Override
    public TypeDeserializer buildTypeDeserializer(DeserializationConfig config, JavaType declared, Collection<NamedType> known) { //2
//3     public TypeDeserializer buildTypeDeserializer(DeserializationContext context, JavaType declared, Collection<NamedType> known) {
//| {{#if unions}}
        if (unions.contains(declared.getRawClass())) {
            return null;
        }
//| {{/if}}
        return isOpen(declared) ? new Reader(declared) : null;
    }

    @Override
    public StdTypeResolverBuilder withDefaultImpl(Class<?> implementation) {
        return this;
    }

    private boolean isOpen(JavaType declared) {
        Class<?> type = declared.getRawClass();
        if (type == Object.class || type == Number.class) {
            return true;
        }
        return !declared.isFinal() && !declared.isContainerType() && !declared.isEnumType() && !isOfJdk(type)
            && values.stream().noneMatch(value -> value.isAssignableFrom(type));
    }

    private boolean isAllowed(Class<?> type, Class<?> declared) {
        if (!declared.isAssignableFrom(type) || type.isAnonymousClass() || type.isLocalClass() || type.isSynthetic()
                || type.isMemberClass() && !Modifier.isStatic(type.getModifiers())) {
            return false;
        }
        String packageName = type.getName().substring(0, Math.max(0, type.getName().lastIndexOf('.')));
        return !isOfJdk(declared) || values.contains(type) || !type.isArray() && packages.contains(packageName);
    }

    /** Whether plain JSON gives this value back where Object is declared. */
    private static boolean isPlain(Object value) {
        return value instanceof List
            || value instanceof Map && !((Map<?, ?>) value).containsKey(TAG)
            || value instanceof Long && (Long) value != ((Long) value).intValue()
            || value instanceof BigInteger && ((BigInteger) value).bitLength() >= Long.SIZE;
    }

    private final class Writer extends AsWrapperTypeSerializer {
        private final Class<?> declared;

        Writer(Class<?> declared) {
            super(null, null);
            this.declared = declared;
        }

        @Override
        public AsWrapperTypeSerializer forProperty(BeanProperty property) { //2
//3         public AsWrapperTypeSerializer forProperty(SerializationContext context, BeanProperty property) {
            return this;
        }

        @Override
        public WritableTypeId writeTypePrefix(JsonGenerator out, WritableTypeId id) throws IOException { //2
//3         public WritableTypeId writeTypePrefix(JsonGenerator out, SerializationContext context, WritableTypeId id) {
            Class<?> tag = tagOf(id.forValue, out);
            id.wrapperWritten = tag != null;
            if (tag != null) {
                out.writeStartObject();
                out.writeStringField(TAG, tag.getName());
                out.writeFieldName("value");
            }
            if (id.valueShape == JsonToken.START_OBJECT) {
                out.writeStartObject();
            } else if (id.valueShape == JsonToken.START_ARRAY) {
                out.writeStartArray();
            }
            return id;
        }

        @Override
        public WritableTypeId writeTypeSuffix(JsonGenerator out, WritableTypeId id) throws IOException { //2
//3         public WritableTypeId writeTypeSuffix(JsonGenerator out, SerializationContext context, WritableTypeId id) {
            if (id.valueShape == JsonToken.START_OBJECT) {
                out.writeEndObject();
            } else if (id.valueShape == JsonToken.START_ARRAY) {
                out.writeEndArray();
            }
            if (id.wrapperWritten) {
                out.writeEndObject();
            }
            return id;
        }

        private Class<?> tagOf(Object value, JsonGenerator out) throws JsonMappingException {
            if (value instanceof Map && !((Map<?, ?>) value).keySet().stream().allMatch(String.class::isInstance)) {
                throw JsonMappingException.from(out, "A map that is declared as Object needs strings as keys");
            }
//| {{#if unions}}
            if (unions.contains(declared)) {
                return null;
            }
//| {{/if}}
            if (isOfJdk(declared) ? isPlain(value) : value.getClass() == declared) {
                return null;
            }
            Class<?> own = value instanceof Enum ? ((Enum<?>) value).getDeclaringClass() : value.getClass();
            Class<?> tag = values.stream().filter(known -> known.isInstance(value)).findFirst().orElse(own);
            if (!isAllowed(tag, declared) || tag == Date.class && own != Date.class) {
                throw JsonMappingException.from(out, "A " + own.getName() + " cannot be stored as a " + declared.getName());
            }
            return tag;
        }
    }

    private final class Reader extends AsWrapperTypeDeserializer {
        Reader(JavaType declared) {
            super(declared, null, TAG, false, null);
        }

        @Override
        public TypeDeserializer forProperty(BeanProperty property) {
            return this;
        }

        @Override
        protected Object _deserialize(JsonParser in, DeserializationContext context) throws IOException {
            boolean isObject = in.isExpectedStartObjectToken();
            if (isObject && TAG.equals(in.nextFieldName())) {
                JavaType tagged = typeNamed(in.nextTextValue(), context);
                in.nextToken();
                in.nextToken();
                Object value = read(tagged, in, context);
                in.nextToken();
                return value;
            }
            boolean isContainer = _baseType.isJavaLangObject() && (isObject || in.isExpectedStartArrayToken());
            return read(isContainer ? context.constructType(isObject ? Map.class : List.class) : _baseType, in, context);
        }

        private JavaType typeNamed(String name, DeserializationContext context) throws IOException {
            try {
                Class<?> type = Class.forName(name, false, JsonTags.class.getClassLoader());
                if (isAllowed(type, _baseType.getRawClass())) {
                    return context.constructSpecializedType(_baseType, type);
                }
            } catch (ClassNotFoundException e) {
                throw context.invalidTypeIdException(_baseType, name, "there is no such class");
            }
            throw context.invalidTypeIdException(_baseType, name, "this class is not allowed here");
        }

        private Object read(JavaType type, JsonParser in, DeserializationContext context) throws IOException {
            return context.findContextualValueDeserializer(type, null).deserialize(in, context);
        }
    }
}
