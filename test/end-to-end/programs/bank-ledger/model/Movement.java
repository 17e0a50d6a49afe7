package bank_ledger;

public class Movement {
    private Long id;
    private Account account;
    private int cents;

    protected Movement() {}

    Movement(Account account, int cents) {
        this.account = account;
        this.cents = cents;
    }

    public int getCents() {
        return cents;
    }
}
