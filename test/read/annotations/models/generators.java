package generators;

import jakarta.persistence.*;
import java.math.*;
import java.util.*;
import org.hibernate.SessionFactory;

@MappedSuperclass abstract class Base { @Id @GeneratedValue Long id; }
@Entity class First extends Base {}
@Entity @Table(name = "seconds") class Second extends Base {}
@Entity class Unnamed { @Id @GeneratedValue(strategy = GenerationType.SEQUENCE) Long id; }
@Entity class Shared { @Id @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "ids") @SequenceGenerator(name = "ids") Long id; }
@Entity @SequenceGenerator(name = "a", sequenceName = "seq_a", initialValue = 100, allocationSize = 5) class Stepped {
  @Id @GeneratedValue(generator = "a") Integer id;
}
@Entity class Undefined { @Id @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "nowhere") Long id; }
@Entity class Nearby { @Id @GeneratedValue(strategy = GenerationType.SEQUENCE) @SequenceGenerator(name = "near", sequenceName = "seq_near") Long id; }
@Entity class Counted { @Id @GeneratedValue(strategy = GenerationType.TABLE) Long id; }
@Entity class Tabled {
  @Id @GeneratedValue(strategy = GenerationType.TABLE, generator = "t")
  @TableGenerator(name = "t", table = "counters", pkColumnName = "what", valueColumnName = "next", pkColumnValue = "tabled", initialValue = 20, allocationSize = 10)
  Long id;
}
@Entity class Terse { @Id @GeneratedValue(strategy = GenerationType.TABLE, generator = "terse_ids") @TableGenerator(name = "terse_ids") Long id; }
@Entity class Identity { @Id @GeneratedValue(strategy = GenerationType.IDENTITY) int id; }
@Entity class Assigned { @Id Long id = 9L; }
@Entity class Random { @Id @GeneratedValue UUID id; }

class Program {
  static Object run(SessionFactory factory) {
    try (var session = factory.openSession()) {
      session.beginTransaction();
      for (Object each : List.of(new First(), new Second(), new Unnamed(), new Shared(), new Stepped(), new Undefined(), new Nearby(), new Counted(), new Tabled(), new Terse(), new Identity(), new Assigned())) session.persist(each);
      Random random = new Random();
      session.persist(random);
      session.flush();
      session.createQuery("delete from Random").executeUpdate();
      session.getTransaction().commit();
      return random.id != null;
    }
  }
}
