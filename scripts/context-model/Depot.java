package stock;

import jakarta.persistence.*;

@Entity
@Table(name = "depot", schema = "stock")
public class Depot {
    @Id public int id;

    @Column(length = 40, columnDefinition = "citext")
    public String town;
}
