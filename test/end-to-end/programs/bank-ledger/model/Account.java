package bank_ledger;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

public class Account {
    private Long id;
    private List<Movement> movements = new ArrayList<>();
    private List<Limit> limits = new ArrayList<>();
    private AccountProfile profile;

    public static class Limit {
        private Long id;
        int cents;
    }

    public void book(int cents) {
        movements.add(new Movement(this, cents));
    }

    public void undoFirst() {
        movements.remove(0);
    }

    public List<Movement> getMovements() {
        return Collections.unmodifiableList(movements);
    }

    public List<Limit> getLimits() {
        return limits;
    }

    public AccountProfile getProfile() {
        return profile;
    }

    public void setProfile(AccountProfile profile) {
        this.profile = profile;
    }
}
