package hbmgen;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.StdScalarSerializer;
import com.fasterxml.jackson.databind.type.TypeFactory;
import java.io.IOException;
//| {{#unless registersJavaTypes}}
//| import java.io.Serializable;
//| {{/unless}}
import java.util.ArrayList;
import java.util.List;
import org.hibernate.FlushMode;
import org.hibernate.Session;
import org.hibernate.TransientObjectException;
//| {{#if registersJavaTypes}}
import org.hibernate.engine.spi.EntityHolder;
//| {{/if}}
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;

/** What stands for an entity inside JSON. Jackson finds the one to use among the attributes of a call. */
abstract class JsonReferences {
    private static final Target[] TARGETS = {
//| {{#each references}}
//|         new Target("{{declared}}", "{{entity}}", "{{idType}}", {{#if eager}}true{{else}}false{{/if}}),
//| {{/each}}
    };

    static final class Target {
        final Class<?> declared;
        final String entityName;
        final JavaType idType;
        /** A program could tell a proxy from the object. */
        final boolean eager;

        Target(String declared, String entityName, String idType, boolean eager) {
            this.declared = JsonColumn.classNamed(declared);
            this.entityName = entityName;
            this.idType = TypeFactory.defaultInstance().withClassLoader(JsonReferences.class.getClassLoader()).constructFromCanonical(idType); //2
//3             this.idType = TypeFactory.createDefaultInstance().withClassLoader(JsonReferences.class.getClassLoader()).constructFromCanonical(idType);
            this.eager = eager;
        }
    }

    abstract void write(Object entity, JsonGenerator out, SerializerProvider provider) throws IOException;

    abstract Object read(Target target, JsonParser in, DeserializationContext context) throws IOException;

    static void register(SimpleModule module, JsonTags tags) {
        for (Target target : TARGETS) {
            tags.allowValue(target.declared);
            register(module, target.declared, target);
        }
    }

    @SuppressWarnings("serial")
    private static <E> void register(SimpleModule module, Class<E> declared, Target target) {
        module.addSerializer(declared, new StdScalarSerializer<E>(declared) {
            @Override
            public void serialize(E entity, JsonGenerator out, SerializerProvider provider) throws IOException {
                ((JsonReferences) provider.getAttribute(JsonReferences.class)).write(entity, out, provider);
            }
        });
        module.addDeserializer(declared, new JsonDeserializer<E>() {
            @Override
            public E deserialize(JsonParser in, DeserializationContext context) throws IOException {
                return declared.cast(((JsonReferences) context.getAttribute(JsonReferences.class)).read(target, in, context));
            }
        });
    }

    /** For a copy in memory, which Hibernate takes before a new entity has its id. */
    static final class ByPosition extends JsonReferences {
        final List<Object> entities = new ArrayList<>();

        @Override
        void write(Object entity, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeNumber(entities.size());
            entities.add(entity);
        }

        @Override
        Object read(Target target, JsonParser in, DeserializationContext context) throws IOException {
            return entities.get(in.getIntValue());
        }
    }

    /** For the database. */
    static final class ById extends JsonReferences {
        private final SharedSessionContractImplementor session;
        private final AwaitedIds awaited;

        ById(SharedSessionContractImplementor session) {
            this(session, null);
        }

        /** @param awaited takes the entities that may yet be saved before the flush */
        ById(SharedSessionContractImplementor session, AwaitedIds awaited) {
            this.session = session;
            this.awaited = awaited;
        }

        @Override
        void write(Object entity, JsonGenerator out, SerializerProvider provider) throws IOException {
            Object id = idOf(entity);
            boolean isFlushing = session.getPersistenceContextInternal().isFlushing();
            boolean willFlush = !isFlushing && session instanceof Session && session.getHibernateFlushMode() != FlushMode.MANUAL;
            if (id == null && awaited != null && willFlush) {
                awaited.add(entity);
            } else if (id == null) {
                throw new TransientObjectException("A JSON column refers to an unsaved " + entity.getClass().getName() + ": save that first");
            } else if (awaited != null && isFlushing) {
                awaited.remove(entity);
            }
            provider.defaultSerializeValue(id, out);
        }

        /** Null for an entity that is not saved. */
        private Object idOf(Object entity) {
            if (entity instanceof HibernateProxy) {
                return ((HibernateProxy) entity).getHibernateLazyInitializer().getInternalIdentifier();
            }
            Object known = session.getContextEntityIdentifier(entity);
            if (known != null) {
                return known;
            }
            EntityPersister persister = session.getEntityPersister(null, entity);
            return Boolean.TRUE.equals(persister.isTransient(entity, session)) ? null : persister.getIdentifier(entity, session);
        }

        @Override
        Object read(Target target, JsonParser in, DeserializationContext context) throws IOException {
//| {{#if registersJavaTypes}}
            Object id = context.readValue(in, target.idType);
            EntityPersister persister = session.getFactory().getMappingMetamodel().getEntityDescriptor(target.entityName);
//| {{else}}
//|             Serializable id = context.readValue(in, target.idType);
//|             EntityPersister persister = session.getFactory().getMetamodel().entityPersister(target.entityName);
//| {{/if}}
            EntityKey key = session.generateEntityKey(id, persister);
            // The entity may be half loaded, as the column's own owner is, and cannot be asked for again then.
            PersistenceContext loaded = session.getPersistenceContextInternal();
//| {{#if registersJavaTypes}}
            EntityHolder holder = loaded.getEntityHolder(key);
            Object entity = holder == null ? null : holder.getEntity();
//| {{else}}
//|             Object entity = loaded.getEntity(key);
//| {{/if}}
            return entity == null ? session.internalLoad(target.entityName, id, target.eager, false) : loaded.proxyFor(persister, key, entity);
        }
    }
}
