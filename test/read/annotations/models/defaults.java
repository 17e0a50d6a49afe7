package defaults;

import jakarta.persistence.*;
import java.math.*;
import java.util.*;
import org.hibernate.SessionFactory;

@Entity class Ticket {
  enum Status { OPEN, DONE }
  @Id @GeneratedValue Long id;
  Status status;
  @Enumerated(EnumType.STRING) @Column(length = 12) Status named;
  int version;
  boolean urgent;
  @Column(name = "tries") int attempts;
  @Basic(optional = false) String shortTitle;
  @Column(length = 5000) String body;
  @Column(name = "date") java.time.Instant date;
  @Column(name = "\"Order\"") String order;
  @Column(scale = 2) BigDecimal price;
  @Column(precision = 9) BigDecimal whole;
  BigDecimal plain;
  BigInteger huge;
  byte[] small;
  char[] password;
  @Lob String essay;
  @Lob byte[] photo;
  @Temporal(TemporalType.DATE) Date due;
  Date touched;
  java.time.LocalDate opened;
  UUID token;
  Stamp stamp;
  transient String cached;
  @Transient String shown;
  static int count;
  @ElementCollection Set<Status> history = new HashSet<>();
  @ElementCollection Map<Status, String> notes = new HashMap<>();
  @ElementCollection @MapKeyEnumerated(EnumType.STRING) @Enumerated(EnumType.ORDINAL) Map<Status, Status> moves = new HashMap<>();
  @ElementCollection @Column(name = "tag", length = 20) Set<String> tags = new HashSet<>();
  @ElementCollection List<String> remarks = new ArrayList<>();
  @ElementCollection @OrderColumn List<Integer> scores = new ArrayList<>();
  @OneToOne Person owner;
  @ManyToOne(optional = false) Person author;
  @ManyToMany Set<Person> watchers = new HashSet<>();
  @OneToMany @JoinTable(name = "helping") Set<Person> helpers = new HashSet<>();
  @OneToMany(cascade = CascadeType.ALL) @JoinColumn(name = "ticket_fk", nullable = false) Set<Note> replies = new HashSet<>();
  @OneToMany @JoinColumn Set<Person> reviewers = new HashSet<>();
}

class Stamp implements java.io.Serializable { int mark; }

@Entity class Person {
  @Id @GeneratedValue @Column(name = "person_no") Long number;
  String firstName;
  @Version Integer revision;
  @ManyToMany(mappedBy = "watchers") Set<Ticket> watched = new HashSet<>();
  @OneToMany(mappedBy = "author") @OrderBy("shortTitle desc, id") List<Ticket> written = new ArrayList<>();
  @OneToOne(mappedBy = "owner") Ticket owned;
}

@Entity(name = "Memo") class Note { @Id Long id; @Version long edits; @ElementCollection Set<String> words; }

class Program {
  static Object run(SessionFactory factory) {
    try (var session = factory.openSession()) {
      session.beginTransaction();
      Ticket ticket = new Ticket();
      ticket.status = ticket.named = Ticket.Status.DONE;
      ticket.shortTitle = "t";
      ticket.version = 7;
      ticket.author = new Person();
      ticket.history.add(Ticket.Status.DONE);
      ticket.notes.put(Ticket.Status.DONE, "n");
      ticket.moves.put(Ticket.Status.OPEN, Ticket.Status.DONE);
      ticket.scores.addAll(List.of(5, 4));
      ticket.watchers.add(ticket.author);
      Note note = new Note();
      note.id = 3L;
      ticket.replies.add(note);
      session.persist(ticket.author);
      session.persist(ticket);
      session.getTransaction().commit();
      session.clear();
      return session.find(Person.class, ticket.author.number).written.size() + " " + session.createQuery("select count(m) from Memo m", Long.class).getSingleResult();
    }
  }
}
