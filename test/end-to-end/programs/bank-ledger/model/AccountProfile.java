package bank_ledger;

public class AccountProfile {
    private Long id;
    Account account;
    String nickname;
}
