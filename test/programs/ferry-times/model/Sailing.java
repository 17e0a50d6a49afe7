package ferry_times;

import java.time.LocalDate;

public class Sailing {
    Long id;
    LocalDate day;
}
