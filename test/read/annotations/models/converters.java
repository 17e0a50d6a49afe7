package converters;

import jakarta.persistence.*;
import java.math.*;
import java.util.*;
import org.hibernate.SessionFactory;

class Money { long cents = 5; }
@Converter(autoApply = true) class MoneyConverter implements AttributeConverter<Money, Long> {
  public Long convertToDatabaseColumn(Money money) { return money == null ? null : money.cents; }
  public Money convertToEntityAttribute(Long cents) { Money money = new Money(); money.cents = cents == null ? 0 : cents; return money; }
}
abstract class ToText<T> implements AttributeConverter<T, String> {
  public String convertToDatabaseColumn(T value) { return "<" + value + ">"; }
}
enum Size { S, L }
@Converter(autoApply = true) class SizeConverter extends ToText<Size> {
  public Size convertToEntityAttribute(String text) { return text.contains("L") ? Size.L : Size.S; }
}
class Words extends ToText<List<String>> {
  public List<String> convertToEntityAttribute(String text) { return List.of(text); }
}
class Flag extends ToText<Boolean> {
  public Boolean convertToEntityAttribute(String text) { return text.contains("true"); }
}

@Embeddable class Terms { Money fee = new Money(); Boolean signed = true; }

@Entity class Bill {
  @Id Long id = 1L;
  Money total = new Money();
  Size size = Size.L;
  @Enumerated(EnumType.STRING) Size named = Size.L;
  @Convert(disableConversion = true) Size counted = Size.L;
  @Convert(converter = Words.class) @Column(length = 80) List<String> words = List.of("w");
  @Embedded @Convert(attributeName = "signed", converter = Flag.class) Terms terms = new Terms();
  @ElementCollection Set<Size> sizes = new HashSet<>(Set.of(Size.L));
}

class Program {
  static Object run(SessionFactory factory) {
    try (var session = factory.openSession()) {
      session.beginTransaction();
      session.persist(new Bill());
      session.getTransaction().commit();
      session.clear();
      return session.find(Bill.class, 1L).size;
    }
  }
}
