package phone_tariffs;

import static programs.App.*;

import jakarta.validation.Validation;
import jakarta.validation.Validator;
import java.time.*;
import java.util.*;
import org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator;

/** The keywords of an API's schemas take effect in the generated classes. */
public class Program {
    public static void run() {
        check("a new object has the defaults, and is saved with them", () -> {
            expectDefaults(new Tariff());
            read(save(new Tariff()), Program::expectDefaults);
        });
        check("no two objects share a default", () -> {
            new Tariff().getZones().clear();
            new Tariff().getRoaming().setDays(1L);
            expectDefaults(new Tariff());
        });
        check("null and empty values beat the defaults", () -> {
            Tariff tariff = fill(new Tariff(), "{fee: null, zones: [], roaming: {warn: null}, network: null}");
            read(save(tariff), loaded -> {
                same(null, loaded.getFee());
                same(null, loaded.getNetwork());
                same(null, loaded.getRoaming().getWarn());
                same(0, loaded.getZones().size());
            });
        });
        check("a constant refuses any other value", () -> fails(() -> new Tariff().setSchemaVersion(3)));
        check("a text well over its minimum fits", () -> {
            String terms = "{terms: '" + "x".repeat(5000) + "'}";
            read(save(fill(new Tariff(), terms)), loaded -> has(loaded, terms));
        });
        check("a validator accepts the defaults, and finds each bound that is broken", () -> {
            Validator validator = Validation.byDefaultProvider().configure()
                .messageInterpolator(new ParameterMessageInterpolator()).buildValidatorFactory().getValidator();
            same(Set.of(), validator.validate(new Tariff()));
            for (String change : List.of("name: null", "name: 'a'", "name: 'AB'", "fee: 0", "minutes: -1", "minutes: 6000000001",
                    "share: 1.75", "zones: ['a', 'b', 'c', 'd']", "zones: ['abc']", "roaming: {days: 0}")) {
                expect(validator.validate(fill(new Tariff(), "{" + change + "}")).size() == 1, "one violation for " + change);
            }
        });
    }

    private static void expectDefaults(Tariff tariff) {
        has(tariff, "{schemaVersion: 2, fee: 9.5, minutes: 5000000000, share: 1, zones: ['NO', 'SE'], rates: {sms: 0.5}}");
        has(tariff, "{roaming: {days: 30, warn: true}, extras: {tags: [1, 'two']}}");
        same("a \"plain\" \\" + "u0022 one", tariff.getName());
        same(LocalDate.of(2031, 1, 31), tariff.getStarts());
        same(OffsetTime.parse("22:00+01:00"), tariff.getOffPeak());
        same(Network.nr, tariff.getNetwork());
    }
}
