package hbmgen.verifier.store;

import java.util.List;
import org.hibernate.Session;

/** What came with Hibernate 5.2. For an older one, this file is not compiled. */
final class HibernateSession extends HibernateLegacySession {
  HibernateSession(Session session, HibernateStore store) {
    super(session, store);
  }

  @Override
  public void remove(Object entity) {
    session.remove(entity);
  }

  @Override
  public Object find(Class<?> type, Object id) {
    return session.find(type, id);
  }

  @Override
  public List<?> findAll(Class<?> type) {
    var query = session.getCriteriaBuilder().createQuery(type);
    query.from(type);
    // It stands in for a lookup by id, which does not flush the objects that are still being filled.
    return session.createQuery(query).setHint("org.hibernate.flushMode", "COMMIT").getResultList();
  }

  @Override
  public List<?> findAll(Class<?> type, String member, List<?> values) {
    var query = session.getCriteriaBuilder().createQuery(type);
    query.where(query.from(type).get(member).in(values));
    return session.createQuery(query).getResultList();
  }
}
