package tables;

import jakarta.persistence.*;
import java.math.*;
import java.util.*;
import org.hibernate.SessionFactory;

@Entity
@Table(
    name = "shops",
    uniqueConstraints = @UniqueConstraint(name = "one_name", columnNames = {"name", "town"}),
    indexes = {@Index(name = "by_town", columnList = "town, name DESC"), @Index(name = "one_code", columnList = "code", unique = true)})
@SecondaryTable(name = "shop_texts", pkJoinColumns = @PrimaryKeyJoinColumn(name = "shop"))
class Shop {
  @Id Long id = 1L;
  @Column(nullable = false, updatable = false) String name = "n";
  @Column(columnDefinition = "char(4) default 'none'", insertable = false) String code;
  @Column(table = "shop_texts") String story = "s";
  @Embedded @AttributeOverride(name = "city", column = @Column(name = "town")) Address address = new Address();
  @Embedded
  @AttributeOverride(name = "city", column = @Column(name = "depot_city", length = 9))
  @AttributeOverride(name = "floor", column = @Column(name = "depot_floor"))
  @AttributeOverride(name = "spot.x", column = @Column(name = "depot_x"))
  Address depot;
  @ManyToOne(fetch = FetchType.LAZY) @JoinColumn(name = "boss", foreignKey = @ForeignKey(name = "led_by")) Clerk manager;
  @Column(name = "boss", insertable = false, updatable = false) Long managerId;
  @ElementCollection @CollectionTable(name = "branches", joinColumns = @JoinColumn(name = "head"), indexes = @Index(name = "by_floor", columnList = "floor"))
  @OrderColumn(name = "rank") List<Address> branches = new ArrayList<>();
  @ElementCollection @MapKeyColumn(name = "lang", length = 2) @Column(name = "motto") Map<String, String> mottos = new HashMap<>();
  @ElementCollection @MapKeyJoinColumn(name = "clerk") Map<Clerk, Integer> hours;
  @OneToMany(mappedBy = "shop") @MapKey(name = "badge") Map<String, Clerk> clerks;
  @OneToMany(mappedBy = "trainer") @OrderColumn(name = "turn") List<Clerk> trainees;
  @ManyToMany @JoinTable(name = "visits", joinColumns = @JoinColumn(name = "place"), inverseJoinColumns = @JoinColumn(name = "who")) List<Clerk> visitors;
  @OneToMany Set<Clerk> alumni;
}

@Embeddable class Address { @Column(length = 60) String city = "c"; int floor; Spot spot; }
@Embeddable class Spot { Double x; }

@Entity @Table(schema = "retail") class Till { @Id Long id; }

@Entity class Clerk { @Id Long id = 2L; String badge = "b"; @ManyToOne Shop shop; @ManyToOne Shop trainer; }

class Program {
  static Object run(SessionFactory factory) {
    try (var session = factory.openSession()) {
      session.beginTransaction();
      Shop shop = new Shop();
      shop.branches.add(new Address());
      shop.mottos.put("en", "m");
      shop.manager = new Clerk();
      shop.manager.shop = shop;
      session.persist(shop);
      session.persist(shop.manager);
      session.flush();
      shop.name = "never stored";
      session.getTransaction().commit();
      session.clear();
      Shop found = session.find(Shop.class, 1L);
      return found.managerId + " " + new TreeSet<>(found.clerks.keySet());
    }
  }
}
