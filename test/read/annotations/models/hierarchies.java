package hierarchies;

import jakarta.persistence.*;
import java.math.*;
import java.util.*;
import org.hibernate.SessionFactory;

@Entity(name = "Figure") @DiscriminatorColumn(name = "kind") class Shape { @Id Long id = 1L; }
@Entity(name = "Round") class Circle extends Shape { int r; String label; @ManyToOne Thing about; { id = 2L; } }
class Helper extends Shape { int scratch; }
@Entity class Square extends Helper { int side; String label; { id = 3L; } }
class Leaf extends Square { int unused; }

class Plain { String notPersistent; }
@Entity class Thing extends Plain { @Id Long id = 1L; }

@Entity @Inheritance(strategy = InheritanceType.JOINED) abstract class Payment { @Id @Column(name = "no") Long id = 1L; }
@Entity @PrimaryKeyJoinColumn(name = "card_no") class Card extends Payment { String holder; }
@Entity class Cash extends Payment { @ManyToOne Card instead; { id = 2L; } }

@Entity @Inheritance(strategy = InheritanceType.JOINED) @DiscriminatorColumn(name = "sort", length = 4) @DiscriminatorValue("ANY") class Pet { @Id Long id = 1L; }
@Entity @DiscriminatorValue("DOG") class Dog extends Pet { int tricks; }

@Entity @DiscriminatorColumn(discriminatorType = DiscriminatorType.INTEGER) @DiscriminatorValue("0") class Event { @Id Long id = 1L; }
@Entity @DiscriminatorValue("4") class Party extends Event { @ElementCollection Set<String> guests; @ManyToMany Set<Thing> gifts; }

@Entity @Inheritance class Alone { @Id Long id; }

@Entity @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS) abstract class Vehicle { @Id Long id = 1L; String plate; }
@Entity class Van extends Vehicle { int load; }

@MappedSuperclass abstract class Audited { @Id Long id; @Column(length = 30) String changedBy; @ManyToOne Thing about; }
@Entity @AttributeOverride(name = "changedBy", column = @Column(name = "editor"))
@AssociationOverride(name = "about", joinColumns = @JoinColumn(name = "topic")) class Page extends Audited {}
@Entity class Post extends Audited {}

class Program {
  static Object run(SessionFactory factory) {
    try (var session = factory.openSession()) {
      session.beginTransaction();
      for (Object each : List.of(new Shape(), new Circle(), new Square(), new Thing(), new Card(), new Cash(), new Dog(), new Party(), new Van())) session.persist(each);
      session.getTransaction().commit();
      return session.createQuery("select count(r) from Round r", Long.class).getSingleResult();
    }
  }
}
