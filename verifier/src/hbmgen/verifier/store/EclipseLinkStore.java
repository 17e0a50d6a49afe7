package hbmgen.verifier.store;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.persistence.internal.jpa.deployment.SEPersistenceUnitInfo;
import org.eclipse.persistence.jpa.PersistenceProvider;

/** EclipseLink, without weaving. It shows that an orm.xml is JPA and not only Hibernate. */
final class EclipseLinkStore implements Store {
  private final StringWriter script = new StringWriter();
  private final EntityManagerFactory factory;

  EclipseLinkStore(Setup setup) {
    if (setup.confined()) throw new IllegalArgumentException("EclipseLink runs on H2 in memory only");
    SEPersistenceUnitInfo unit = new SEPersistenceUnitInfo();
    unit.setPersistenceUnitName(UUID.randomUUID().toString());
    unit.setPersistenceUnitRootUrl(getClass().getProtectionDomain().getCodeSource().getLocation());
    unit.setClassLoader(setup.loader());
    unit.setNewTempClassLoader(setup.loader());
    unit.setMappingFileNames(setup.run().mappings());
    unit.setExcludeUnlistedClasses(true);
    unit.setNonJtaDataSource(setup.connections());
    Map<String, Object> settings = new HashMap<>();
    settings.put("eclipselink.target-database", EclipseLinkH2.class.getName());
    settings.put("eclipselink.weaving", "false");
    settings.put("eclipselink.temporal.mutable", "true");
    settings.put("eclipselink.logging.level", "OFF");
    settings.put("eclipselink.orm.validate.schema", "true");
    settings.put("eclipselink.cache.shared.default", "false");
    settings.put("jakarta.persistence.validation.mode", "NONE");
    settings.put("jakarta.persistence.schema-generation.create-database-schemas", "true");
    settings.put("jakarta.persistence.schema-generation.scripts.action", "create");
    settings.put("jakarta.persistence.schema-generation.scripts.create-target", script);
    factory = new PersistenceProvider().createContainerEntityManagerFactory(unit, settings);
    factory.createEntityManager().close();
  }

  @Override
  public List<String> ddl() {
    // It forgets a table's quotes in an index, and itself goes on when such a statement fails.
    return script.toString().lines().filter(line -> !line.isBlank() && !line.startsWith("CREATE INDEX")).toList();
  }

  @Override
  public boolean isVersioned(Class<?> type) {
    return factory.getMetamodel().entity(type).hasVersionAttribute();
  }

  @Override
  public Object unwrap(Object object) {
    return object;
  }

  @Override
  public Session open() {
    EntityManager manager = factory.createEntityManager();
    manager.getTransaction().begin();
    return new Session() {
      public void persist(Object entity) {
        manager.persist(entity);
      }

      public void merge(Object entity) {
        manager.merge(entity);
      }

      public void remove(Object entity) {
        manager.remove(entity);
      }

      public void commit() {
        manager.getTransaction().commit();
      }

      public Object find(Class<?> type, Object id) {
        return manager.find(type, id);
      }

      public List<?> findAll(Class<?> type) {
        var query = manager.getCriteriaBuilder().createQuery(type);
        query.from(type);
        return manager.createQuery(query).getResultList();
      }

      public List<?> findAll(Class<?> type, String member, List<?> values) {
        var query = manager.getCriteriaBuilder().createQuery(type);
        query.where(query.from(type).get(member).in(values));
        return manager.createQuery(query).getResultList();
      }

      public void close() {
        try (manager) {
          if (manager.getTransaction().isActive()) manager.getTransaction().rollback();
        }
      }
    };
  }

  @Override
  public void close() {
    factory.close();
  }
}
