package quotedstatedname;

import jakarta.persistence.*;
import java.util.*;

@Entity class Entry { @Id Long id; @Column(name = "date") java.time.Instant date; }
