package hbmgen.verifier.compare;

import hbmgen.verifier.job.Plan.Loss;
import hbmgen.verifier.job.Plan.Value;
import hbmgen.verifier.reflect.Reflection;
import hbmgen.verifier.values.LibraryValues;
import java.math.BigDecimal;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Date;
import java.util.HexFormat;
import java.util.TimeZone;

/** Spells simple values, with all that tells two of them apart, less what is known to be lost. */
public final class Texts {
  private static final int MAX_SPELT = 60;

  private Texts() {}

  /** Null for a value that has parts, or whose {@code toString} will do. */
  public static String of(Object object, Value value) {
    if (object instanceof CharSequence || object instanceof Character) return quoted(object.toString());
    if (object instanceof char[] characters) return quoted(new String(characters));
    if (object instanceof byte[] bytes) return hexadecimal(bytes);
    if (object instanceof Byte[] boxes) return "(" + boxes.length + " bytes, hash " + Arrays.hashCode(boxes) + ")";
    if (object instanceof Character[] boxes) return "(" + boxes.length + " characters, hash " + Arrays.hashCode(boxes) + ")";
    if (object instanceof Clob clob) return quoted(Reflection.unchecked(() -> clob.getSubString(1, (int) clob.length())));
    if (object instanceof Blob blob) return hexadecimal(Reflection.unchecked(() -> blob.getBytes(1, (int) blob.length())));
    // No database keeps the scale of each number, so 1.50 and 1.5 are one value.
    if (object instanceof BigDecimal decimal) return decimal.stripTrailingZeros().toPlainString();
    if (object instanceof TimeZone zone) return zone.getID();
    String time = ofTime(object, value);
    return time != null ? time : LibraryValues.textOf(object, value);
  }

  private static String ofTime(Object object, Value value) {
    if (object instanceof Timestamp timestamp) return timestamp.toInstant().toString();
    if (object instanceof Date date) return Instant.ofEpochMilli(date.getTime()).toString();
    if (object instanceof Calendar calendar) return calendar.toInstant().toString();
    if (value.loses(Loss.OFFSET)) {
      if (object instanceof OffsetDateTime moment) return moment.toInstant().toString();
      if (object instanceof ZonedDateTime moment) return moment.toInstant().toString();
      if (object instanceof OffsetTime time) return time.withOffsetSameInstant(ZoneOffset.UTC).toString();
    }
    return value.loses(Loss.ZONE) && object instanceof ZonedDateTime moment ? moment.toOffsetDateTime().toString() : null;
  }

  private static String quoted(String text) {
    if (text.length() <= MAX_SPELT) return "\"" + text + "\"";
    return "\"" + text.substring(0, MAX_SPELT / 2) + "...\" (" + text.length() + " characters, hash " + text.hashCode() + ")";
  }

  private static String hexadecimal(byte[] bytes) {
    String start = "0x" + HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, MAX_SPELT / 2));
    return bytes.length <= MAX_SPELT / 2 ? start : start + "... (" + bytes.length + " bytes, hash " + Arrays.hashCode(bytes) + ")";
  }
}
