package sharedsequence;

import jakarta.persistence.*;
import java.util.*;

@Entity class Ticket {
  @Id @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "ids") @SequenceGenerator(name = "ids") Long id; }
