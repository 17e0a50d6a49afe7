package keys;

import jakarta.persistence.*;
import java.math.*;
import java.util.*;
import org.hibernate.SessionFactory;

@Entity class Person { @Id @GeneratedValue @Column(name = "person_no") Long number; @Column(unique = true, length = 40) String email = "e"; }
@Entity class Profile { @Id Long id; @OneToOne @MapsId Person person; }
@Entity class Passport { @Id Long id; @OneToOne @PrimaryKeyJoinColumn Person holder; }
@Entity class Mail { @Id Long id = 1L; @ManyToOne @JoinColumn(name = "sent_to", referencedColumnName = "email") Person to; }

@Embeddable class BillKey implements java.io.Serializable {
  @Column(length = 3) String region = "eu";
  int serial = 1;
  public boolean equals(Object other) { return other instanceof BillKey key && key.region.equals(region) && key.serial == serial; }
  public int hashCode() { return serial; }
}
@Entity class Bill { @EmbeddedId BillKey key = new BillKey(); @ManyToMany Set<Person> payers; @ElementCollection Set<String> notes; }
@Entity class Reminder {
  @Id Long id = 1L;
  @ManyToOne Bill first;
  @ManyToOne @JoinColumn(name = "s", referencedColumnName = "serial") @JoinColumn(name = "r", referencedColumnName = "region") Bill last;
}

@Embeddable class SeatKey implements java.io.Serializable {
  Long personId;
  Integer place = 4;
  public boolean equals(Object other) { return other instanceof SeatKey key && Objects.equals(key.personId, personId) && key.place.equals(place); }
  public int hashCode() { return place; }
}
@Entity class Seat { @EmbeddedId SeatKey id = new SeatKey(); @ManyToOne @MapsId("personId") @JoinColumn(name = "sitter") Person person; }

class LineKey implements java.io.Serializable {
  Long cart;
  int position;
  public boolean equals(Object other) { return other instanceof LineKey key && Objects.equals(key.cart, cart) && key.position == position; }
  public int hashCode() { return position; }
}
@Entity @IdClass(LineKey.class) class Line { @Id @ManyToOne Cart cart; @Id int position = 1; }
@Entity class Cart { @Id Long id = 1L; @OneToMany(mappedBy = "cart", cascade = CascadeType.ALL) List<Line> lines = new ArrayList<>(); }

class Program {
  static Object run(SessionFactory factory) {
    try (var session = factory.openSession()) {
      session.beginTransaction();
      Person person = new Person();
      Profile profile = new Profile();
      Mail mail = new Mail();
      Seat seat = new Seat();
      profile.person = mail.to = seat.person = person;
      Reminder reminder = new Reminder();
      reminder.first = reminder.last = new Bill();
      Line line = new Line();
      line.cart = new Cart();
      line.cart.lines.add(line);
      for (Object each : List.of(person, profile, mail, seat, reminder.first, reminder, line.cart)) session.persist(each);
      session.getTransaction().commit();
      session.clear();
      return session.find(Cart.class, 1L).lines.size();
    }
  }
}
