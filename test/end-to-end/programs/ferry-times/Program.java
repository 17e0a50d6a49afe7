package ferry_times;

import static programs.App.*;

import java.time.*;
import java.util.*;

/** A timetable, whose times come back whole and can still be compared in queries. */
public class Program {
    private static final ZonedDateTime AMBIGUOUS = ZonedDateTime.parse("2031-10-26T02:30:00.000000001+02:00[Europe/Oslo]");

    public static void run() {
        check("times keep their nanoseconds and offsets", () -> {
            Sailing sailing = sailing(AMBIGUOUS);
            sailing.gateCloses = LocalTime.MAX;
            sailing.radioCheck = OffsetTime.parse("06:15:00.123456789-09:30");
            sailing.berth = berth(LocalTime.of(0, 0, 0, 1));
            sailing.stops.add(berth(LocalTime.MAX));
            read(save(sailing), loaded -> {
                same(LocalTime.MAX, loaded.gateCloses);
                same(sailing.radioCheck, loaded.radioCheck);
                same(sailing.berth.until, loaded.berth.until);
                same(LocalTime.MAX, loaded.stops.get(0).until);
            });
        });
        check("both readings of the hour that a zone repeats come back", () -> {
            for (ZonedDateTime time : List.of(AMBIGUOUS, AMBIGUOUS.withLaterOffsetAtOverlap())) {
                read(save(sailing(time)), loaded -> same(time, loaded.departs));
            }
        });
        check("a change of zone alone is saved", () -> {
            ZonedDateTime moved = AMBIGUOUS.withZoneSameInstant(ZoneId.of("America/Argentina/Buenos_Aires"));
            Sailing sailing = save(sailing(AMBIGUOUS));
            with(sailing, loaded -> loaded.departs = moved);
            read(sailing, loaded -> same(moved, loaded.departs));
        });
        check("a query compares and sorts zoned times by their instant", () -> {
            List<ZonedDateTime> times = List.of(
                ZonedDateTime.parse("2040-01-01T20:00+09:00[Asia/Tokyo]"),
                ZonedDateTime.parse("2040-01-01T11:00:00.5Z"),
                ZonedDateTime.parse("2040-01-01T07:00-05:00[America/New_York]"));
            for (int index : new int[] {2, 0, 1}) save(sailing(times.get(index)));
            List<Sailing> found = ask(em -> em
                .createQuery("select s from Sailing s where s.departs > :start order by s.departs", Sailing.class)
                .setParameter("start", ZonedDateTime.parse("2040-01-01T00:00Z"))
                .getResultList());
            same(times, found.stream().map(sailing -> sailing.departs).toList());
        });
        check("the types that Hibernate lacks come back, also as keys and elements", () -> {
            Sailing sailing = sailing(null);
            sailing.ticketValidity = Period.of(1, -2, 45);
            sailing.built = Year.of(1987);
            sailing.homeZone = ZoneId.of("Atlantic/Faroe");
            sailing.passengers.put(YearMonth.of(2031, 2), 410);
            sailing.holidays.addAll(List.of(MonthDay.of(12, 25), MonthDay.of(2, 29)));
            with(save(sailing), loaded -> loaded.passengers.put(YearMonth.of(12000, 3), 7));
            read(sailing, loaded -> {
                same(sailing.ticketValidity, loaded.ticketValidity);
                same(sailing.built, loaded.built);
                same(sailing.homeZone, loaded.homeZone);
                same(Map.of(YearMonth.of(2031, 2), 410, YearMonth.of(12000, 3), 7), loaded.passengers);
                same(sailing.holidays, List.copyOf(loaded.holidays));
            });
        });
    }

    private static Sailing sailing(ZonedDateTime departs) {
        Sailing sailing = new Sailing();
        sailing.departs = departs;
        return sailing;
    }

    private static Berth berth(LocalTime until) {
        Berth berth = new Berth();
        berth.until = until;
        return berth;
    }
}
