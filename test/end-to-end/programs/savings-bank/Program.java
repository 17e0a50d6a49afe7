package savings_bank;

import static programs.App.*;

import java.math.BigDecimal;
import java.util.*;

/** Numbers that are keys or money. */
public class Program {
    private static final long BEYOND_DOUBLES = (1L << 53) + 1;

    public static void run() {
        check("numbers that hold ids are whole, and others are not", () -> {
            Account account = account();
            account.setBranch_id(BEYOND_DOUBLES);
            account.getSignerIds().add(BEYOND_DOUBLES);
            account.setPaid(0.5);
            read(save(account), loaded -> has(loaded, "{branch_id: %d, signerIds: [%<d], paid: 0.5}".formatted(BEYOND_DOUBLES)));
        });
        check("so are the parts of an id", () -> {
            Statement statement = save(fill(new Statement(), "{id: {account: %d, year: 2031}, pages: 2}".formatted(BEYOND_DOUBLES)));
            read(statement, loaded -> same(BEYOND_DOUBLES, loaded.getId().getAccount()));
        });
        check("a component with decimals equals its reloaded self", () -> {
            read(save(account()), loaded -> {
                same(account().getTerms(), loaded.getTerms());
                same(account().getTerms().hashCode(), loaded.getTerms().hashCode());
            });
        });
        check("an enum as an id is stored by name, also in a foreign key", () -> {
            Account account = account();
            account.setProduct(save(fill(new Product(), "{id: 'Loan', name: 'Car'}")));
            read(save(account), loaded -> same("Car", loaded.getProduct().getName()));
            same("Loan", ask(em -> em.createNativeQuery("select max(product_id) from account").getSingleResult()));
        });
        check("a subclass starts with the literal that it narrows a member to", () -> {
            read(save(new Fee()), loaded -> same("fee", loaded.getType()));
            same(null, new Entry().getType());
        });
    }

    private static Account account() {
        Terms terms = new Terms();
        terms.setRate(new BigDecimal("0.0350"));
        terms.getSteps().addAll(List.of(new BigDecimal("100"), BigDecimal.ZERO));
        Account account = new Account();
        account.setTerms(terms);
        return account;
    }
}
