#include "ledger.h"

ledger_status ledger_withdraw(ledger *account, int amount) {
    if (amount <= 0) return LEDGER_BAD_AMOUNT;
    if (amount > account->balance) return LEDGER_NO_FUNDS;
    account->balance -= amount;
    return LEDGER_OK;
}
