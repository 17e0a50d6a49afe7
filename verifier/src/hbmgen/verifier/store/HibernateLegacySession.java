package hbmgen.verifier.store;

import hbmgen.verifier.reflect.Reflection;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import org.hibernate.FlushMode;
import org.hibernate.Session;

/** A session of Hibernate 5.1. What later versions have dropped is called by name, so that it compiles against all. */
class HibernateLegacySession implements Store.Session {
  final Session session;
  private final HibernateStore store;
  private boolean committed;

  HibernateLegacySession(Session session, HibernateStore store) {
    this.session = session;
    this.store = store;
    session.beginTransaction();
  }

  @Override
  public void persist(Object entity) {
    session.persist(store.entityNameOf(entity.getClass()), entity);
  }

  @Override
  public void merge(Object entity) {
    session.merge(entity);
  }

  @Override
  public Object mergeForId(Object entity) {
    return session.getIdentifier(session.merge(entity));
  }

  @Override
  public void remove(Object entity) {
    Reflection.unchecked(() -> Session.class.getMethod("delete", Object.class).invoke(session, entity));
  }

  @Override
  public void commit() {
    session.getTransaction().commit();
    committed = true;
  }

  @Override
  public Object find(Class<?> type, Object id) {
    return Reflection.unchecked(() -> Session.class.getMethod("get", Class.class, Serializable.class).invoke(session, type, id));
  }

  @Override
  public List<?> findAll(Class<?> type) {
    Object query = queryOf(type, "");
    Reflection.unchecked(() -> query.getClass().getMethod("setFlushMode", FlushMode.class).invoke(query, FlushMode.COMMIT));
    return resultsOf(query);
  }

  @Override
  public List<?> findAll(Class<?> type, String member, List<?> values) {
    Object query = queryOf(type, " where e." + member + " in (:given)");
    Reflection.unchecked(() -> query.getClass().getMethod("setParameterList", String.class, Collection.class).invoke(query, "given", values));
    return resultsOf(query);
  }

  private Object queryOf(Class<?> type, String condition) {
    String text = "from " + store.entityNameOf(type) + " e" + condition;
    return Reflection.unchecked(() -> Session.class.getMethod("createQuery", String.class).invoke(session, text));
  }

  private static List<?> resultsOf(Object query) {
    return (List<?>) Reflection.unchecked(() -> query.getClass().getMethod("list").invoke(query));
  }

  @Override
  public void close() {
    try (session) {
      if (!committed && session.getTransaction().getStatus().canRollback()) session.getTransaction().rollback();
    }
  }
}
