package hbmgen;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
//| {{#if omitted}}
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
//| {{/if}}
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.ValueInstantiator;
//3 import com.fasterxml.jackson.databind.deser.ValueInstantiators;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.StdScalarSerializer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import jakarta.persistence.AttributeConverter;

/**
 * Stores a value as JSON text. It reads and writes fields, and ignores Jackson's annotations, which describe an API and
 * may hide state.
 */
public abstract class JsonColumn<T> implements AttributeConverter<T, String> {
    private static final ObjectMapper MAPPER = mapper((module, tags) -> {});

    private final TypeReference<?> type;

    protected JsonColumn(TypeReference<?> type) {
        this.type = type;
    }

    @Override
    public String convertToDatabaseColumn(T value) {
        try {
            return value == null ? null : MAPPER.writerFor(type).writeValueAsString(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public T convertToEntityAttribute(String json) {
        try {
            return json == null ? null : MAPPER.readerFor(type).readValue(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @SuppressWarnings("serial")
    static ObjectMapper mapper(BiConsumer<SimpleModule, JsonTags> additions) {
//| {{#if packages}}
//|         JsonTags tags = new JsonTags({{#each packages}}"{{this}}"{{#unless @last}}, {{/unless}}{{/each}});
//| {{else}}
        JsonTags tags = new JsonTags();
//| {{/if}}
        SimpleModule module = new SimpleModule("JsonColumn") {
            @Override
            public void setupModule(SetupContext context) {
                super.setupModule(context);
                context.addValueInstantiators(JsonColumn::instantiator); //2
//3                 context.addValueInstantiators(new ValueInstantiators.Base() {
//3                     @Override
//3                     public ValueInstantiator modifyValueInstantiator(
//3                             DeserializationConfig config, BeanDescription.Supplier bean, ValueInstantiator usual) {
//3                         return instantiator(config, bean.get(), usual);
//3                     }
//3                 });
//| {{#if hasCompoundKeys}}
                JsonEntries.register(context, tags);
//| {{/if}}
            }
        };
        module.addAbstractTypeMapping(Set.class, LinkedHashSet.class);
        asText(module, tags, Duration.class, Duration::toString, Duration::parse);
        asText(module, tags, Instant.class, Instant::toString, Instant::parse);
        asText(module, tags, LocalDate.class, LocalDate::toString, LocalDate::parse);
        asText(module, tags, LocalDateTime.class, LocalDateTime::toString, LocalDateTime::parse);
        asText(module, tags, LocalTime.class, LocalTime::toString, LocalTime::parse);
        asText(module, tags, OffsetDateTime.class, OffsetDateTime::toString, OffsetDateTime::parse);
        asText(module, tags, OffsetTime.class, OffsetTime::toString, OffsetTime::parse);
        asText(module, tags, ZonedDateTime.class, ZonedDateTime::toString, ZonedDateTime::parse);
//| {{#each texts}}
//|         asText(module, tags, {{type}}.class, value -> {{{write}}}, stored -> {{{read}}});
//| {{/each}}
//| {{#each enums}}
//|         byValue(module, {{this}}.class, {{this}}::getValue);
//| {{/each}}
//| {{#each unions}}
//|         new JsonUnions<>(module, tags, {{className}}.class)
//| {{#each alternatives}}
//|             .with({{className}}.class, "{{field}}"{{#each tags}}, "{{this}}"{{/each}}){{#if @last}};{{/if}}
//| {{/each}}
//| {{/each}}
        additions.accept(module, tags);
        ObjectMapper mapper = JsonMapper.builder() //2
//3         JsonMapper.Builder mapper = JsonMapper.builderWithJackson2Defaults()
            .disable(MapperFeature.USE_ANNOTATIONS, MapperFeature.INFER_PROPERTY_MUTATORS)
            .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .visibility(PropertyAccessor.GETTER, Visibility.NONE) //2
            .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE) //2
            .visibility(PropertyAccessor.SETTER, Visibility.NONE) //2
            .visibility(PropertyAccessor.FIELD, Visibility.ANY) //2
//3             .changeDefaultVisibility(visible -> visible
//3                 .withVisibility(PropertyAccessor.GETTER, Visibility.NONE)
//3                 .withVisibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
//3                 .withVisibility(PropertyAccessor.SETTER, Visibility.NONE)
//3                 .withVisibility(PropertyAccessor.FIELD, Visibility.ANY))
            .addModule(module)
            .setDefaultTyping(tags) //2
            .build(); //2
//3             .setDefaultTyping(tags);
        // A written null would come back as a NullNode.
        mapper.configOverride(JsonNode.class) //2
            .setIncludeAsProperty(JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, null)); //2
//3         mapper.withConfigOverride(JsonNode.class,
//3             trees -> trees.setIncludeAsProperty(JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, null)));
//| {{#each omitted}}
//|         omit(mapper, "{{className}}"{{#each fields}}, "{{this}}"{{/each}});
//| {{/each}}
        return mapper; //2
//3         return mapper.build();
    }

    /** Writes this class as a string, as a value and as a map's key. */
    @SuppressWarnings("serial")
    private static <V> void asText(
            SimpleModule module, JsonTags tags, Class<V> valueClass, Function<V, String> print, Function<String, V> parse) {
        tags.allowText(valueClass);
        module.addSerializer(valueClass, new StdScalarSerializer<V>(valueClass) {
            @Override
            public void serialize(V value, JsonGenerator out, SerializerProvider provider) throws IOException {
                out.writeString(print.apply(value));
            }
        });
        module.addKeySerializer(valueClass, new JsonSerializer<V>() {
            @Override
            public void serialize(V key, JsonGenerator out, SerializerProvider provider) throws IOException {
                out.writeFieldName(print.apply(key));
            }
        });
        module.addDeserializer(valueClass, new JsonDeserializer<V>() {
            @Override
            public V deserialize(JsonParser in, DeserializationContext context) throws IOException {
                return parse.apply(in.getText());
            }
        });
        module.addKeyDeserializer(valueClass, new KeyDeserializer() {
            @Override
            public Object deserializeKey(String key, DeserializationContext context) {
                return parse.apply(key);
            }
        });
    }

//| {{#if enums}}
    /** Writes an enum as its value in the model. It also reads a constant's name, which older rows may hold. */
    @SuppressWarnings("serial")
    private static <E extends Enum<E>> void byValue(SimpleModule module, Class<E> enumClass, Function<E, Object> valueOf) {
        Function<String, E> parse = text -> {
            for (E constant : enumClass.getEnumConstants()) {
                if (valueOf.apply(constant).toString().equals(text)) {
                    return constant;
                }
            }
            return Enum.valueOf(enumClass, text);
        };
        asText(module, new JsonTags(), enumClass, constant -> valueOf.apply(constant).toString(), parse);
        module.addSerializer(enumClass, new StdScalarSerializer<E>(enumClass) {
            @Override
            public void serialize(E constant, JsonGenerator out, SerializerProvider provider) throws IOException {
                provider.defaultSerializeValue(valueOf.apply(constant), out);
            }
        });
    }

//| {{/if}}
//| {{#if omitted}}
    private static void omit(ObjectMapper mapper, String className, String... fields) { //2
        mapper.configOverride(classNamed(className)).setIgnorals(JsonIgnoreProperties.Value.forIgnoredProperties(fields)); //2
//3     private static void omit(JsonMapper.Builder mapper, String className, String... fields) {
//3         mapper.withConfigOverride(classNamed(className), own -> own.setIgnorals(JsonIgnoreProperties.Value.forIgnoredProperties(fields)));
    }

//| {{/if}}
    /** The model's classes go by name, since they may not be public. */
    static Class<?> classNamed(String name) {
        try {
            return Class.forName(name, false, JsonColumn.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("There is no class " + name + ": generate the mapping again", e);
        }
    }

    /** A class whose constructors all take arguments is made without one, and then gets its fields. */
    private static ValueInstantiator instantiator(DeserializationConfig config, BeanDescription bean, ValueInstantiator usual) {
        Class<?> beanClass = bean.getBeanClass();
        if (usual.canCreateUsingDefault() || bean.getType().isRecordType() || bean.getType().isAbstract()
                || bean.getType().isContainerType() || bean.getType().isEnumType() || JsonTags.isOfJdk(beanClass)) {
            return usual;
        }
        return new ValueInstantiator.Base(beanClass) {
            @Override
            public boolean canCreateUsingDefault() {
                return true;
            }

            @Override
            public Object createUsingDefault(DeserializationContext context) {
                return Instances.blank(beanClass);
            }
        };
    }
}
