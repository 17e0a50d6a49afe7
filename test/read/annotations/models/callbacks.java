package callbacks;

import jakarta.persistence.*;
import java.math.*;
import java.util.*;
import org.hibernate.SessionFactory;

class Log { static final List<String> CALLS = new ArrayList<>(); }

@MappedSuperclass @EntityListeners(callbacks.Program.Audit.class) abstract class Watched {
  @PrePersist private void first() { Log.CALLS.add("base"); }
}

@Entity @Cacheable
@NamedQuery(name = "stamped", query = "select n from Note n where n.stamp <> ''", hints = @QueryHint(name = "org.hibernate.readOnly", value = "true"))
@NamedNativeQuery(name = "all", query = "select * from Note", resultClass = Note.class)
@NamedNativeQuery(name = "stamps", query = "select stamp from Note", resultSetMapping = "stamp")
@SqlResultSetMapping(name = "stamp", columns = @ColumnResult(name = "stamp"))
class Note extends Watched {
  @Id Long id = 1L;
  String stamp;
  @PrePersist @PreUpdate void stampIt() { stamp = "set"; }
  @PostLoad void loaded() { Log.CALLS.add("loaded"); }
}

@Entity @ExcludeSuperclassListeners class Quiet extends Watched { @Id Long id = 1L; }

class Program {
  public static class Audit {
    @PostPersist public void saved(Object entity) { Log.CALLS.add("saved " + entity.getClass().getSimpleName()); }
  }

  static Object run(SessionFactory factory) {
    try (var session = factory.openSession()) {
      session.beginTransaction();
      session.persist(new Note());
      session.persist(new Quiet());
      session.getTransaction().commit();
      session.clear();
      return session.createNamedQuery("stamped", Note.class).getResultList().size() + " "
          + session.createNamedQuery("all").getResultList().size() + session.createNamedQuery("stamps").getResultList() + Log.CALLS;
    }
  }
}
