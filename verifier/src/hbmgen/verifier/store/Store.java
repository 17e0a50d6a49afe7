package hbmgen.verifier.store;

import hbmgen.verifier.behaviour.Trait;
import hbmgen.verifier.job.Job;
import java.util.List;
import javax.sql.DataSource;

/** A persistence provider, booted on a mapping. Each has an implementation, which is compiled against its jars. */
public interface Store extends AutoCloseable {
  /** @param confined every table goes into the connection's own schema, whatever the mapping says */
  record Setup(Job.Run run, ClassLoader loader, DataSource connections, boolean confined) {}

  /** A new session with a transaction begun. Closing it rolls back what is not committed. */
  interface Session extends AutoCloseable {
    void persist(Object entity);

    void merge(Object entity);

    /** Merges, and returns the id of the stored object. */
    default Object mergeForId(Object entity) {
      throw new UnsupportedOperationException("documents are stored with Hibernate");
    }

    void remove(Object entity);

    void commit();

    Object find(Class<?> type, Object id);

    List<?> findAll(Class<?> type);

    /** Those whose member has one of the values. */
    List<?> findAll(Class<?> type, String member, List<?> values);

    @Override
    void close();
  }

  static Store boot(String provider, Setup setup) throws ReflectiveOperationException {
    Class<?> implementation = Class.forName(Store.class.getPackageName() + "." + provider + "Store");
    return (Store) implementation.getDeclaredConstructor(Setup.class).newInstance(setup);
  }

  /** The statements that create the schema. The provider does not run them. */
  List<String> ddl();

  /** What the provider does with the mapping, beyond its tables. */
  default List<Trait> behaviour() {
    throw new UnsupportedOperationException("conversions are proved on Hibernate");
  }

  boolean isVersioned(Class<?> type);

  /** The object behind a proxy, or the object itself. */
  Object unwrap(Object object);

  Session open();

  @Override
  void close();
}
