package hbmgen.verifier.values;

import hbmgen.verifier.job.Plan.Limits;
import hbmgen.verifier.values.Samples.Maker;
import hbmgen.verifier.values.Samples.Request;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Numbers with digits that a narrower column would lose, within the declared bounds. */
final class NumberSamples {
  private static final int USUAL_SCALE = 2;
  private static final int UNPLANNED_SCALE = 18;
  /** How far values spread from a bound that has no counterpart. */
  private static final BigDecimal SPAN = BigDecimal.valueOf(100);

  private record Kind(Function<BigDecimal, Object> convert, Function<Request, BigDecimal> sample) {}

  private static final Map<Class<?>, Kind> KINDS = Map.of(
      Byte.class, new Kind(BigDecimal::byteValue, request -> BigDecimal.valueOf((byte) request.turn())),
      Short.class, new Kind(BigDecimal::shortValue, request -> whole(request, 1_000, Short.MAX_VALUE)),
      Integer.class, new Kind(BigDecimal::intValue, request -> whole(request, 100_000, Integer.MAX_VALUE)),
      Number.class, new Kind(BigDecimal::intValue, request -> whole(request, 100_000, Integer.MAX_VALUE)),
      Long.class, new Kind(BigDecimal::longValue, request -> whole(request, 1L << 32, Long.MAX_VALUE)),
      Float.class, new Kind(BigDecimal::floatValue, request -> real(request, request.serial() % 1_000 + ".25", 34)),
      Double.class, new Kind(BigDecimal::doubleValue, request -> real(request, request.serial() + ".123456789", 290)),
      BigDecimal.class, new Kind(number -> number, request -> decimal(request, scaleOf(request))),
      BigInteger.class, new Kind(BigDecimal::toBigInteger, request -> decimal(request, 0)));

  static final Map<Class<?>, Maker> MAKERS = KINDS.entrySet().stream().collect(Collectors.toMap(
      Map.Entry::getKey,
      kind -> request -> kind.getValue().convert().apply(bounded(kind.getValue().sample().apply(request), request))));

  private NumberSamples() {}

  static Object parse(String literal, Class<?> type) {
    return KINDS.get(type).convert().apply(new BigDecimal(literal));
  }

  private static BigDecimal whole(Request request, long usual, long largest) {
    long step = request.serial() % (largest / 2);
    long number = !request.extreme() ? usual + step : request.turn() % 2 == 0 ? largest - step : step - largest;
    Integer precision = request.limits().precision();
    boolean fits = precision == null || precision >= Long.toString(number).length();
    return BigDecimal.valueOf(fits ? number : request.turn() % (long) Math.pow(10, precision));
  }

  private static BigDecimal real(Request request, String digits, int largestExponent) {
    BigDecimal number = new BigDecimal(digits);
    return request.extreme() ? number.negate().scaleByPowerOfTen(request.turn() % 2 == 0 ? largestExponent : -largestExponent) : number;
  }

  private static int scaleOf(Request request) {
    Limits limits = request.limits();
    int most = limits.scale() != null ? limits.scale() : limits.precision() != null ? 0 : UNPLANNED_SCALE;
    return request.extreme() ? most : Math.min(most, USUAL_SCALE);
  }

  /** Its last digit is not zero, so that any smaller scale changes it. */
  private static BigDecimal decimal(Request request, int scale) {
    Limits limits = request.limits();
    Integer room = limits.precision() == null ? null : limits.precision() - (limits.scale() == null ? 0 : limits.scale()) + scale;
    String digits = request.serial() + "123456789".repeat(scale / 9 + 1).substring(0, scale);
    if (room != null && digits.length() > room) {
      digits = "0".repeat(room) + request.turn() / 9 + (request.turn() % 9 + 1);
      digits = digits.substring(digits.length() - room);
    }
    if (room != null && request.extreme()) digits = "-" + "9".repeat(room - digits.length()) + digits;
    return new BigDecimal(new BigInteger(digits), scale);
  }

  /** A bound may be exclusive, so a value is on one only where there is no room between them. */
  private static BigDecimal bounded(BigDecimal number, Request request) {
    BigDecimal least = request.limits().minimum() == null ? null : new BigDecimal(request.limits().minimum());
    BigDecimal most = request.limits().maximum() == null ? null : new BigDecimal(request.limits().maximum());
    boolean isAbove = least == null || number.compareTo(least) > 0;
    if (isAbove && (most == null || number.compareTo(most) < 0)) return number;
    BigDecimal low = least != null ? least : most.subtract(SPAN);
    BigDecimal span = (most != null ? most : low.add(SPAN)).subtract(low);
    if (span.compareTo(BigDecimal.ONE) > 0) {
      return low.add(BigDecimal.ONE).add(BigDecimal.valueOf(request.turn()).remainder(span.subtract(BigDecimal.ONE)));
    }
    return low.add(span.divide(BigDecimal.valueOf(2), Math.min(Math.max(number.scale(), 0), USUAL_SCALE), RoundingMode.DOWN));
  }
}
