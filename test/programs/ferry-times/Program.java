package ferry_times;

import static programs.App.*;

import java.time.LocalDate;

/** A timetable, whose times come back whole. */
public class Program {
    public static void run() {
        check("a day comes back", () -> {
            Sailing sailing = new Sailing();
            sailing.day = LocalDate.of(2032, 2, 29);
            read(save(sailing), loaded -> same(sailing.day, loaded.day));
        });
    }
}
