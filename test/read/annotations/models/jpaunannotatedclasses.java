package jpaunannotatedclasses;

import jakarta.persistence.*;
import java.util.*;

@Entity(name="Figure") @DiscriminatorColumn(name="kind") class Shape { @Id Long id; }
@Entity(name="Round") class Circle extends Shape { int r; }
class Helper extends Shape { int scratch; }
@Entity class Sq extends Helper { int side; }
class Plain { String notPersistent; }
@Entity class Thing extends Plain { @Id Long id; }
@Converter(autoApply=true) class MC implements AttributeConverter<Money,Long> { public Long convertToDatabaseColumn(Money m){return m.c;} public Money convertToEntityAttribute(Long l){Money m=new Money(); m.c=l; return m;} }
class Money { long c; }
@Entity class Bill { @Id Long id; Money total; }
