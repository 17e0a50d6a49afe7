package access;

import jakarta.persistence.*;
import java.math.*;
import java.util.*;
import org.hibernate.SessionFactory;

@Entity class Account {
  private Long id;
  private String first = "a", last = "b";
  private int hits;
  private long cents = 250;
  private Period open = new Period();
  @Access(AccessType.FIELD) @Column(name = "raw") private String secret = "s";
  @Id public Long getId() { return id; }
  public void setId(Long id) { this.id = id; }
  @Column(name = "full_name") public String getFullName() { return first + " " + last; }
  public void setFullName(String name) { first = name.split(" ")[0]; last = name.split(" ")[1]; }
  public BigDecimal getAmount() { return BigDecimal.valueOf(cents, 2); }
  public void setAmount(BigDecimal amount) { cents = amount.movePointRight(2).longValue(); }
  @Transient public int getHits() { return hits; }
  public void setHits(int hits) { this.hits = hits; }
  @Transient public String getInitial() { return first; }
  public Period getOpen() { return open; }
  public void setOpen(Period open) { this.open = open; }
}

@Embeddable class Period {
  private int months = 12;
  public Integer getYears() { return months / 12; }
  public void setYears(Integer years) { months = years * 12; }
}

@Entity class Mixed {
  @Id Long id = 1L;
  String mName = "m";
  @Transient int tenths = 15;
  @Column(name = "ignored") public String getName() { return mName; }
  public void setName(String name) { mName = name; }
  @Access(AccessType.PROPERTY) public double getRate() { return tenths / 10.0; }
  public void setRate(double rate) { tenths = (int) (rate * 10); }
}

class Program {
  static Object run(SessionFactory factory) {
    try (var session = factory.openSession()) {
      session.beginTransaction();
      Account account = new Account();
      account.setId(1L);
      account.setFullName("Ada Lovelace");
      session.persist(account);
      session.persist(new Mixed());
      session.getTransaction().commit();
      session.clear();
      return session.find(Account.class, 1L).getInitial();
    }
  }
}
