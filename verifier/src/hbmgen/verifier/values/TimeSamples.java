package hbmgen.verifier.values;

import hbmgen.verifier.job.Plan;
import hbmgen.verifier.values.Samples.Maker;
import hbmgen.verifier.values.Samples.Request;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import static java.util.Map.entry;

/** Times to the microsecond, which is as fine as databases keep them. The JVM runs in UTC. */
final class TimeSamples {
  private static final List<ZoneOffset> OFFSETS = List.of(ZoneOffset.ofHours(2), ZoneOffset.ofHoursMinutes(-3, -30));
  private static final List<String> ZONES = List.of("Europe/Oslo", "Asia/Tokyo", "America/Lima", "Africa/Cairo");

  static final Map<Class<?>, Maker> MAKERS = Map.ofEntries(
      entry(LocalDate.class, TimeSamples::day),
      entry(LocalTime.class, TimeSamples::time),
      entry(LocalDateTime.class, TimeSamples::moment),
      entry(Instant.class, request -> moment(request).toInstant(ZoneOffset.UTC)),
      entry(OffsetDateTime.class, request -> moment(request).atOffset(request.pick(OFFSETS))),
      entry(ZonedDateTime.class, request -> moment(request).atZone(ZoneId.of(request.pick(ZONES)))),
      entry(OffsetTime.class, request -> time(request).atOffset(request.pick(OFFSETS))),
      entry(Duration.class, request -> Duration.ofSeconds(request.serial() * (request.extreme() ? -86_400L : 1), nanos(request))),
      entry(Period.class, request -> Period.of(1, 2, request.serial())),
      entry(Year.class, request -> Year.of(1900 + request.turn() % 200)),
      entry(YearMonth.class, request -> YearMonth.of(1980, 1).plusMonths(request.turn() % 600)),
      entry(MonthDay.class, request -> MonthDay.from(day(request))),
      entry(ZoneId.class, request -> ZoneId.of(request.pick(ZONES))),
      entry(ZoneOffset.class, request -> ZoneOffset.ofHours(1 + request.turn() % 12)),
      entry(TimeZone.class, request -> TimeZone.getTimeZone(request.pick(ZONES))),
      entry(Date.class, TimeSamples::date),
      entry(java.sql.Date.class, request -> java.sql.Date.valueOf(day(request))),
      entry(Time.class, request -> Time.valueOf(second(request))),
      entry(Timestamp.class, request -> Timestamp.valueOf(moment(request))),
      entry(Calendar.class, TimeSamples::calendar),
      entry(GregorianCalendar.class, TimeSamples::calendar));

  private TimeSamples() {}

  /** An extreme day lies beyond 2038, where a 32-bit count of seconds ends. */
  private static LocalDate day(Request request) {
    return LocalDate.of(request.extreme() ? 2400 : 1990, 1, 1).plusDays(request.serial() % 16_000);
  }

  private static LocalTime second(Request request) {
    return LocalTime.of(3, 4, 5).plusSeconds(request.serial());
  }

  private static LocalTime time(Request request) {
    return second(request).withNano(nanos(request));
  }

  private static int nanos(Request request) {
    return request.value().loses(Plan.Loss.FRACTION) ? 0 : request.extreme() ? 999_999_000 : 123_456_000;
  }

  private static LocalDateTime moment(Request request) {
    return day(request).atTime(time(request));
  }

  private static Date date(Request request) {
    String part = request.limits().temporal();
    LocalDateTime moment = "date".equals(part) ? day(request).atStartOfDay()
        : "time".equals(part) ? LocalDate.EPOCH.atTime(second(request))
        : moment(request);
    return Date.from(moment.toInstant(ZoneOffset.UTC));
  }

  private static Calendar calendar(Request request) {
    Calendar calendar = new GregorianCalendar();
    calendar.setTime(date(request));
    return calendar;
  }
}
