package museum_loans;

import static programs.App.*;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.JsonParser;
import java.io.File;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.*;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import javax.xml.namespace.QName;
import org.joda.time.*;

/** The value classes of libraries, of the JDK and of the application. */
public class Program {
    public static void run() {
        check("Joda's times come back, also inside JSON", () -> {
            Loan loan = new Loan();
            loan.signed = new DateTime(2031, 7, 1, 9, 30, 0, 125, DateTimeZone.forID("Europe/Rome"));
            loan.due = new LocalDate(2032, 2, 29);
            loan.packed = new LocalDateTime(2031, 3, 30, 2, 30, 0, 1);
            loan.opens = new LocalTime(23, 59, 59, 999);
            loan.insured = loan.signed.toInstant();
            loan.transit = Duration.millis(-1);
            loan.zone = DateTimeZone.forOffsetHoursMinutes(5, 45);
            loan.checks.put(loan.due, List.of(loan.signed, loan.signed.withZone(DateTimeZone.UTC)));
            read(save(loan), loaded -> same(
                List.of(loan.signed, loan.due, loan.packed, loan.opens, loan.insured, loan.transit, loan.zone, loan.checks),
                List.of(loaded.signed, loaded.due, loaded.packed, loaded.opens, loaded.insured, loaded.transit, loaded.zone, loaded.checks)));
        });
        check("the JDK's values come back, and reading them writes nothing", () -> {
            Loan loan = new Loan();
            loan.code = "p\u00e5ss".toCharArray();
            loan.links.add(URI.create("urn:museum:" + "x".repeat(300)));
            loan.folder = new File("loans/2031");
            loan.scan = Path.of("scans", "a b.png");
            loan.charset = StandardCharsets.UTF_16;
            loan.term = new QName("urn:terms", "vase");
            read(save(loan), loaded -> {
                same(loan.code, loaded.code);
                same(List.of(loan.links, loan.folder, loan.scan, loan.charset, loan.term),
                    List.of(loaded.links, loaded.folder, loaded.scan, loaded.charset, loaded.term));
            });
        });
        check("so do those that have no equals", () -> {
            Loan loan = new Loan();
            loan.seal = new Byte[] {0, null, -1};
            loan.shelf = Pattern.compile("a:b", Pattern.CASE_INSENSITIVE);
            with(save(loan), loaded -> {
                same(loan.seal, loaded.seal);
                expect(loaded.shelf.matcher("A:B").matches(), "the pattern with its flags");
            });
        });
        check("a change inside a mutable value is saved", () -> {
            Loan loan = new Loan();
            loan.rooms = new BitSet();
            loan.views = new AtomicInteger(1);
            loan.weight = new Grams(5);
            loan.report = new ObjectMapper().readTree("{\"flaws\": []}");
            loan.photos = JsonParser.parseString("[null]").getAsJsonArray();
            with(save(loan), loaded -> {
                loaded.rooms.set(200);
                loaded.views.incrementAndGet();
                loaded.weight.count++;
                ((com.fasterxml.jackson.databind.node.ArrayNode) loaded.report.get("flaws")).add("chip");
                loaded.photos.add(1);
            });
            with(loan, loaded -> same(
                "{200} 2 6 {\"flaws\":[\"chip\"]} [null,1]",
                loaded.rooms + " " + loaded.views + " " + loaded.weight.count + " " + loaded.report + " " + loaded.photos));
        });
        check("a wrapper is a column that queries can use, and is not written when it is only read", () -> {
            Loan loan = new Loan();
            loan.accession = new Accession("17");
            read(save(loan), loaded -> same("M-17", loaded.accession.number()));
            same(loan.id, ask(em -> em.createQuery("select l.id from Loan l where l.accession = :wanted")
                .setParameter("wanted", new Accession("17")).getSingleResult()));
            with(loan, loaded -> loaded.crate.add(loaded.accession));
            with(loan, loaded -> same("M-17", loaded.crate.get(0).number()));
        });
        check("an optional value is a nullable column", () -> {
            Loan loan = save(new Loan());
            read(loan, loaded -> same(List.of(Optional.empty(), OptionalInt.empty()), List.of(loaded.courier, loaded.floor)));
            with(loan, loaded -> {
                loaded.courier = Optional.of("Ida");
                loaded.floor = OptionalInt.of(0);
            });
            read(loan, loaded -> same(List.of(Optional.of("Ida"), OptionalInt.of(0)), List.of(loaded.courier, loaded.floor)));
        });
    }
}
