package crane_yard;

import jakarta.persistence.*;

@Entity
public class Crane {
    @Id Long id;
    @Column(name = "yard_id") Long yardId;
}
