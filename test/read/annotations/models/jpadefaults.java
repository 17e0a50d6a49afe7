package jpadefaults;

import jakarta.persistence.*;
import java.util.*;

@Entity @SequenceGenerator(name="a", sequenceName="seq_a") class Note { @Id @GeneratedValue(strategy=GenerationType.SEQUENCE, generator="b") Long id; String text; }
@Entity class Person { @Id @GeneratedValue @Column(name="person_no") Long number; String firstName; }
@Entity @SequenceGenerator(name="b", sequenceName="seq_b") class Profile { @Id Long id; @OneToOne @MapsId Person person; }
@Entity class Ticket {
  enum Status { OPEN, DONE }
  @Id @GeneratedValue(strategy = GenerationType.TABLE) Long id;
  Status status;
  @ElementCollection Set<Status> history;
  @ElementCollection Map<Status,String> notes;
  @ElementCollection @MapKeyEnumerated(EnumType.STRING) @Enumerated(EnumType.ORDINAL) Map<Status,Status> m2;
  int version;
  @Column(length = 5000) String body;
  @Column(scale = 2) java.math.BigDecimal price;
  java.math.BigDecimal plain;
  @OneToOne Person owner;
  @ManyToOne Person author;
  @ManyToMany Set<Person> watchers;
  @OneToMany Set<Person> helpers;
  @OneToMany @JoinColumn(name="ticket_fk", nullable=false) Set<Note> remarks;
  @ElementCollection @Column(name="tag", length=20) Set<String> tags;
  @Transient public String getFoo(){return null;}
}
