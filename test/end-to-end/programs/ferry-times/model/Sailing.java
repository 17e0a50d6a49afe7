package ferry_times;

import java.time.*;
import java.util.*;

public class Sailing {
    Long id;
    int version;
    LocalTime gateCloses;
    OffsetTime radioCheck;
    ZonedDateTime departs;
    Period ticketValidity;
    Year built;
    ZoneId homeZone;
    Berth berth;
    Map<YearMonth, Integer> passengers = new HashMap<>();
    List<MonthDay> holidays = new ArrayList<>();
    List<Berth> stops = new ArrayList<>();
}

class Berth {
    int number;
    LocalTime until;
}
