package hbmgen;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory; //2
//3 import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
//3 import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes the values that have more than one spelling. It needs no Jackson module. */
public final class JsonValues {
    static final ObjectMapper MAPPER = new ObjectMapper() //2
//3     static final ObjectMapper MAPPER = JsonMapper.builderWithJackson2Defaults()
        .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
        .setNodeFactory(JsonNodeFactory.withExactBigDecimals(true)); //2
//3         .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
//3         .build();

    /** ISO 8601, and what APIs make of it: a space for the T, and no time, no seconds or no offset. */
    private static final Pattern ISO = Pattern.compile(
        "(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d:\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,6})\\d*)?)?)? ?(?:Z|UTC|GMT|([+-]\\d\\d(?::?\\d\\d)?))?(?:\\[.+\\])?",
        Pattern.CASE_INSENSITIVE);
    private static final DateTimeFormatter CTIME = DateTimeFormatter.ofPattern("EEE MMM d HH:mm:ss Z yyyy", Locale.ENGLISH);
    /** As seconds since 1970 this would be the year 5138, so a larger number counts milliseconds. */
    private static final double MOST_SECONDS = 1e11;

    /** Reads any JSON with all the digits of its numbers. */
    public static final class TreeReader extends JsonDeserializer<JsonNode> {
        @Override
        public JsonNode deserialize(JsonParser in, DeserializationContext context) throws IOException {
            return MAPPER.readTree(in);
        }
    }

    /** Refuses a fraction, which Jackson would cut off. */
    public static final class WholeReader extends JsonDeserializer<Long> {
        @Override
        public Long deserialize(JsonParser in, DeserializationContext context) throws IOException {
            if (!in.hasToken(JsonToken.VALUE_NUMBER_FLOAT)) {
                return context.readValue(in, Long.class);
            }
            try {
                return in.getDecimalValue().longValueExact();
            } catch (ArithmeticException e) {
                throw context.weirdNumberException(in.getDecimalValue(), Long.class, "it is not a whole number of 64 bits");
            }
        }
    }

    private JsonValues() {}

    /** The type is Instant, LocalDate or Double. Empty text is no date. */
    static <T> T parse(JsonNode json, Class<T> type) {
        if (json.isNull() || type != Double.class && "".equals(json.textValue())) {
            return null;
        }
        if (type == Double.class) {
            return type.cast(fraction(json));
        }
        try {
            ZonedDateTime time = time(json);
            return type.cast(type == LocalDate.class ? time.toLocalDate() : time.toInstant().truncatedTo(ChronoUnit.MICROS));
        } catch (DateTimeException | ArithmeticException e) {
            throw new IllegalArgumentException(json + " is not a date");
        }
    }

    static JsonNode plain(Object value) {
        if (!(value instanceof Double)) {
            return MAPPER.getNodeFactory().textNode(value.toString());
        }
        double number = (Double) value;
        boolean isWhole = number == Math.rint(number) && Math.abs(number) < 1e15;
        return isWhole ? MAPPER.getNodeFactory().numberNode((long) number) : MAPPER.getNodeFactory().numberNode(number);
    }

    /** Whether the value alone gives this JSON back. */
    static boolean isPlain(JsonNode json, Object value) {
        if (!(value instanceof Double)) {
            return json.equals(plain(value));
        }
        return json.isNumber() && Double.isFinite((Double) value) && json.decimalValue().compareTo(plain(value).decimalValue()) == 0;
    }

    private static Double fraction(JsonNode json) {
        try {
            return json.isNumber() ? json.doubleValue() : new BigDecimal(json.asText()).doubleValue();
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(json + " is not a number");
        }
    }

    /** A time without an offset is taken as UTC. */
    private static ZonedDateTime time(JsonNode json) {
        if (json.isNumber()) {
            double micros = json.doubleValue() * (Math.abs(json.doubleValue()) < MOST_SECONDS ? 1e6 : 1e3);
            return Instant.EPOCH.plus(Math.round(micros), ChronoUnit.MICROS).atZone(ZoneOffset.UTC);
        }
        String text = json.asText();
        Matcher iso = ISO.matcher(text);
        if (!iso.matches()) {
            return ZonedDateTime.parse(text, text.contains(",") ? DateTimeFormatter.RFC_1123_DATE_TIME : CTIME);
        }
        String time = or(iso.group(2), "00:00") + ":00." + or(iso.group(4), "0");
        return LocalDateTime.parse(iso.group(1) + "T" + time)
            .plusSeconds(Integer.parseInt(or(iso.group(3), "0")))
            .atZone(ZoneOffset.of(or(iso.group(5), "Z")));
    }

    private static String or(String group, String otherwise) {
        return group == null ? otherwise : group;
    }
}
