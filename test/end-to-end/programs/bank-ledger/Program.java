package bank_ledger;

import static programs.App.*;

import java.util.List;

/** Parts that only their owner creates, that are nested in it, or that are named after it. */
public class Program {
    public static void run() {
        check("what the root created comes back in its order", () -> {
            Account account = save(account());
            with(account, loaded -> loaded.book(7));
            expectMovements(account, 30, -10, 20, 7);
            with(account, loaded -> same(500, loaded.getLimits().get(0).cents));
            with(account, loaded -> same("savings", loaded.getProfile().nickname));
        });
        check("what the root drops is deleted", () -> {
            Account account = save(account());
            List<Integer> before = rows();
            with(account, loaded -> {
                loaded.undoFirst();
                loaded.getLimits().clear();
                loaded.setProfile(null);
            });
            expectMovements(account, -10, 20);
            same(before.stream().map(rows -> rows - 1).toList(), rows());
        });
        check("deleting the root leaves no part", () -> {
            List<Integer> before = rows();
            Account account = save(account());
            transaction(em -> em.remove(find(em, account)));
            same(before, rows());
        });
    }

    private static List<Integer> rows() {
        return List.of(count(Movement.class), count(Account.Limit.class), count(AccountProfile.class));
    }

    private static Account account() {
        Account account = new Account();
        List.of(30, -10, 20).forEach(account::book);
        Account.Limit limit = new Account.Limit();
        limit.cents = 500;
        account.getLimits().add(limit);
        AccountProfile profile = new AccountProfile();
        profile.account = account;
        profile.nickname = "savings";
        account.setProfile(profile);
        return account;
    }

    private static void expectMovements(Account account, Integer... cents) {
        with(account, loaded -> same(List.of(cents), loaded.getMovements().stream().map(Movement::getCents).toList()));
    }
}
