package museum_loans;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.gson.JsonArray;
import java.io.File;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.*;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import javax.xml.namespace.QName;
import org.joda.time.*;

public class Loan {
    Long id;
    Accession accession;
    Grams weight;
    List<Accession> crate = new ArrayList<>();
    char[] code;
    Byte[] seal;
    JsonNode report;
    JsonArray photos;
    DateTime signed;
    LocalDate due;
    LocalDateTime packed;
    LocalTime opens;
    Instant insured;
    Duration transit;
    DateTimeZone zone;
    Map<LocalDate, List<DateTime>> checks = new HashMap<>();
    Set<URI> links = new HashSet<>();
    File folder;
    Path scan;
    Charset charset;
    Pattern shelf;
    BitSet rooms;
    QName term;
    AtomicInteger views;
    Optional<String> courier = Optional.empty();
    OptionalInt floor = OptionalInt.empty();
}

final class Accession {
    private final String number;

    Accession(String number) {
        this.number = "M-" + number;
    }

    String number() {
        return number;
    }
}

class Grams {
    long count;

    Grams(long count) {
        this.count = count;
    }
}
