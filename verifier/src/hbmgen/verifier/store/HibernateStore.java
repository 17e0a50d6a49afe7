package hbmgen.verifier.store;

import hbmgen.verifier.behaviour.Behaviour;
import hbmgen.verifier.behaviour.Trait;
import hbmgen.verifier.reflect.Reflection;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.hibernate.SessionFactory;
import org.hibernate.Version;
import org.hibernate.boot.Metadata;
import org.hibernate.boot.MetadataBuilder;
import org.hibernate.boot.MetadataSources;
import org.hibernate.boot.registry.BootstrapServiceRegistryBuilder;
import org.hibernate.boot.registry.StandardServiceRegistry;
import org.hibernate.boot.registry.StandardServiceRegistryBuilder;
import org.hibernate.mapping.PersistentClass;
import org.hibernate.proxy.HibernateProxy;

/** Hibernate 5.1 to 8, through the part of its API that compiles against all of them. */
final class HibernateStore implements Store {
  private static final String END_OF_STATEMENT = "/*end*/";
  private static final Pattern BEYOND_ASCII = Pattern.compile("\\P{ASCII}");
  private static final boolean HAS_JPA_SESSIONS = !Version.getVersionString().matches("5\\.[01]\\..*");

  private final StringWriter script = new StringWriter();
  private final Map<String, PersistentClass> entities = new HashMap<>();
  private final StandardServiceRegistry registry;
  private final Metadata metadata;
  private final SessionFactory factory;

  HibernateStore(Setup setup) {
    List<String> documents = setup.run().mappings().stream().map(name -> textOf(name, setup.loader())).toList();
    boolean validateApart = documents.stream().anyMatch(HibernateStore::isHbmBeyondAscii);
    if (validateApart) validateInAscii(documents, setup);
    registry = newRegistry(setup, !validateApart);
    try {
      MetadataSources sources = new MetadataSources(registry);
      setup.run().mappings().forEach(sources::addResource);
      setup.run().annotatedPackages().forEach(sources::addPackage);
      for (String name : setup.run().annotatedClasses()) {
        sources.addAnnotatedClass(Reflection.unchecked(() -> Class.forName(name, false, setup.loader())));
      }
      MetadataBuilder metadataBuilder = sources.getMetadataBuilder();
      // An orm.xml is for JPA, without which Hibernate 5 and 6 ignore its cascades on a flush.
      if (!documents.isEmpty() && documents.stream().noneMatch(HibernateStore::isHbm)) {
        callIfPresent(callIfPresent(metadataBuilder, "getBootstrapContext"), "markAsJpaBootstrap");
      }
      if (setup.confined()) metadataBuilder.applyPhysicalNamingStrategy(new HibernateConfinedNames());
      metadata = metadataBuilder.build();
      metadata.getEntityBindings().forEach(entity -> entities.put(entity.getClassName(), entity));
      factory = metadata.buildSessionFactory();
    } catch (RuntimeException | Error error) {
      StandardServiceRegistryBuilder.destroy(registry);
      throw error;
    }
  }

  /** Null where this version has no such method. */
  private static Object callIfPresent(Object target, String name) {
    Method method = target == null ? null
        : Reflection.findMethod(target.getClass(), each -> each.getName().equals(name) && each.getParameterCount() == 0);
    return method == null ? null : Reflection.call(method, target);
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
    StandardServiceRegistry validating = newRegistry(setup, true);
    try {
      MetadataSources sources = new MetadataSources(validating);
      for (String document : documents) {
        String ascii = BEYOND_ASCII.matcher(document).replaceAll(match -> "u" + match.group().codePointAt(0));
        sources.addInputStream(new ByteArrayInputStream(ascii.getBytes(StandardCharsets.US_ASCII)));
      }
    } finally {
      StandardServiceRegistryBuilder.destroy(validating);
    }
  }

  private StandardServiceRegistry newRegistry(Setup setup, boolean validating) {
    var builder = new StandardServiceRegistryBuilder(
        new BootstrapServiceRegistryBuilder().applyClassLoader(setup.loader()).build());
    // A hibernate.properties among the user's jars could name another database, or ask to drop its tables.
    builder.getSettings().clear();
    return builder.applySettings(settings(setup)).applySetting("hibernate.validate_xml", validating).build();
  }

  private Map<String, Object> settings(Setup setup) {
    Map<String, Object> settings = new HashMap<>();
    settings.put("hibernate.connection.datasource", setup.connections());
    settings.put("hibernate.cache.use_second_level_cache", "false");
    if (!setup.run().joinsEagerly()) settings.put("hibernate.max_fetch_depth", "0");
    if (setup.run().oldGenerators()) settings.put("hibernate.id.new_generator_mappings", "false");
    // Hibernate Search starts by itself where it is among the user's jars, and would write indexes or call a server.
    settings.put("hibernate.search.autoregister_listeners", "false");
    settings.put("hibernate.search.enabled", "false");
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

  @Override
  public List<Trait> behaviour() {
    return Behaviour.of(metadata, factory);
  }

  String entityNameOf(Class<?> type) {
    return binding(type).getEntityName();
  }

  private PersistentClass binding(Class<?> type) {
    PersistentClass binding = entities.get(type.getName());
    if (binding == null) throw new IllegalStateException("the mapping has no entity of class " + type.getName());
    return binding;
  }

  @Override
  public Object unwrap(Object object) {
    return object instanceof HibernateProxy proxy ? proxy.getHibernateLazyInitializer().getImplementation() : object;
  }

  @Override
  public Session open() {
    org.hibernate.Session session = factory.openSession();
    if (!HAS_JPA_SESSIONS) return new HibernateLegacySession(session, this);
    return (Session) Reflection.unchecked(() -> Class.forName(Store.class.getPackageName() + ".HibernateSession")
        .getDeclaredConstructor(org.hibernate.Session.class, HibernateStore.class)
        .newInstance(session, this));
  }

  @Override
  public void close() {
    factory.close();
    StandardServiceRegistryBuilder.destroy(registry);
  }
}
