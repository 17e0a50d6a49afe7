package hbmgen.verifier.store;

import hbmgen.verifier.reflect.Reflection;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.hibernate.Hibernate;
import org.hibernate.SessionFactory;
import org.hibernate.Version;
import org.hibernate.boot.Metadata;
import org.hibernate.boot.MetadataBuilder;
import org.hibernate.boot.MetadataSources;
import org.hibernate.boot.registry.BootstrapServiceRegistryBuilder;
import org.hibernate.boot.registry.StandardServiceRegistry;
import org.hibernate.boot.registry.StandardServiceRegistryBuilder;
import org.hibernate.boot.spi.MetadataBuilderImplementor;
import org.hibernate.mapping.PersistentClass;

/** Hibernate 5.6 to 8, through the part of its API that compiles against all of them. */
final class HibernateStore implements Store {
  private static final String END_OF_STATEMENT = "/*end*/";
  private static final Pattern BEYOND_ASCII = Pattern.compile("\\P{ASCII}");

  private final StringWriter script = new StringWriter();
  private final Map<String, PersistentClass> entities = new HashMap<>();
  private final StandardServiceRegistry registry;
  private final SessionFactory factory;

  HibernateStore(Setup setup) {
    List<String> documents = setup.mappings().stream().map(name -> textOf(name, setup.loader())).toList();
    boolean validateApart = documents.stream().anyMatch(HibernateStore::isHbmBeyondAscii);
    if (validateApart) validateInAscii(documents, setup);
    registry = newRegistry(setup, !validateApart);
    try {
      MetadataSources sources = new MetadataSources(registry);
      setup.mappings().forEach(sources::addResource);
      MetadataBuilder metadataBuilder = sources.getMetadataBuilder();
      // An orm.xml is for JPA, without which Hibernate 5 and 6 ignore its cascades on a flush.
      if (documents.stream().noneMatch(HibernateStore::isHbm)) {
        ((MetadataBuilderImplementor) metadataBuilder).getBootstrapContext().markAsJpaBootstrap();
      }
      if (setup.confined()) metadataBuilder.applyPhysicalNamingStrategy(new HibernateConfinedNames());
      Metadata metadata = metadataBuilder.build();
      metadata.getEntityBindings().forEach(entity -> entities.put(entity.getClassName(), entity));
      factory = metadata.buildSessionFactory();
    } catch (RuntimeException | Error error) {
      StandardServiceRegistryBuilder.destroy(registry);
      throw error;
    }
  }

  private static String textOf(String resource, ClassLoader loader) {
    return Reflection.unchecked(() -> {
      try (InputStream stream = loader.getResourceAsStream(resource)) {
        return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
      }
    });
  }

  private static boolean isHbm(String document) {
    return document.contains("<hibernate-mapping");
  }

  private static boolean isHbmBeyondAscii(String document) {
    return isHbm(document) && BEYOND_ASCII.matcher(document).find();
  }

  /** The XSD of hbm.xml allows only ASCII in class names, though Hibernate 6 and later can load any. */
  private void validateInAscii(List<String> documents, Setup setup) {
    try (StandardServiceRegistry validating = newRegistry(setup, true)) {
      MetadataSources sources = new MetadataSources(validating);
      for (String document : documents) {
        String ascii = BEYOND_ASCII.matcher(document).replaceAll(match -> "u" + match.group().codePointAt(0));
        sources.addInputStream(new ByteArrayInputStream(ascii.getBytes(StandardCharsets.US_ASCII)));
      }
    }
  }

  private StandardServiceRegistry newRegistry(Setup setup, boolean validating) {
    var builder = new StandardServiceRegistryBuilder(
        new BootstrapServiceRegistryBuilder().applyClassLoader(setup.loader()).build());
    // A hibernate.properties among the user's jars could name another database, or ask to drop its tables.
    builder.clearSettings();
    return builder.applySettings(settings(setup)).applySetting("hibernate.validate_xml", validating).build();
  }

  private Map<String, Object> settings(Setup setup) {
    Map<String, Object> settings = new HashMap<>();
    settings.put("hibernate.connection.datasource", setup.connections());
    settings.put("hibernate.cache.use_second_level_cache", "false");
    if (!setup.joinsEagerly()) settings.put("hibernate.max_fetch_depth", "0");
    settings.put("hibernate.hbm2ddl.delimiter", END_OF_STATEMENT);
    settings.put("hibernate.hbm2ddl.create_namespaces", "true");
    // Otherwise a sequence of the same name in another schema is taken for ours.
    settings.put("hibernate.id.sequence.increment_size_mismatch_strategy", "none");
    String jpa = Version.getVersionString().startsWith("5.") ? "javax" : "jakarta";
    settings.put(jpa + ".persistence.validation.mode", "none");
    settings.put(jpa + ".persistence.schema-generation.scripts.action", "create");
    settings.put(jpa + ".persistence.schema-generation.scripts.create-target", script);
    return settings;
  }

  @Override
  public List<String> ddl() {
    return Arrays.stream(script.toString().split(Pattern.quote(END_OF_STATEMENT)))
        .map(String::strip)
        .filter(statement -> !statement.isEmpty())
        .toList();
  }

  @Override
  public boolean isVersioned(Class<?> type) {
    return binding(type).isVersioned();
  }

  private PersistentClass binding(Class<?> type) {
    PersistentClass binding = entities.get(type.getName());
    if (binding == null) throw new IllegalStateException("the mapping has no entity of class " + type.getName());
    return binding;
  }

  @Override
  public Object unwrap(Object object) {
    return Hibernate.unproxy(object);
  }

  @Override
  public Session open() {
    org.hibernate.Session session = factory.openSession();
    session.beginTransaction();
    return new Session() {
      public void persist(Object entity) {
        session.persist(binding(entity.getClass()).getEntityName(), entity);
      }

      public void merge(Object entity) {
        session.merge(entity);
      }

      public Object mergeForId(Object entity) {
        return session.getIdentifier(session.merge(entity));
      }

      public void remove(Object entity) {
        session.remove(entity);
      }

      public void commit() {
        session.getTransaction().commit();
      }

      public Object find(Class<?> type, Object id) {
        return session.find(type, id);
      }

      public List<?> findAll(Class<?> type) {
        var query = session.getCriteriaBuilder().createQuery(type);
        query.from(type);
        // It stands in for a lookup by id, which does not flush the objects that are still being filled.
        return session.createQuery(query).setHint("org.hibernate.flushMode", "COMMIT").getResultList();
      }

      public List<?> findAll(Class<?> type, String member, List<?> values) {
        var query = session.getCriteriaBuilder().createQuery(type);
        query.where(query.from(type).get(member).in(values));
        return session.createQuery(query).getResultList();
      }

      public void close() {
        try (session) {
          if (session.getTransaction().isActive()) session.getTransaction().rollback();
        }
      }
    };
  }

  @Override
  public void close() {
    factory.close();
    StandardServiceRegistryBuilder.destroy(registry);
  }
}
