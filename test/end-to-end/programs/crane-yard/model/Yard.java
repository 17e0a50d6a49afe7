package crane_yard;

import jakarta.persistence.*;
import java.util.Set;

@Entity
public class Yard {
    @Id Long id;
    @OneToMany(mappedBy = "yardId") Set<Crane> cranes;
}
