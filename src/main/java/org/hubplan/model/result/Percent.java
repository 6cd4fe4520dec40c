package org.hubplan.model.result;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** One cost as a share of another. */
public final class Percent {
    private Percent() {}

    /** Null where the whole is zero and the part is not. */
    public static @Nullable Double of(BigDecimal part, BigDecimal whole) {
        if (part.signum() == 0) {
            return 0.0;
        }
        if (whole.signum() == 0) {
            return null;
        }
        return part.divide(whole, MathContext.DECIMAL64).movePointRight(2).doubleValue();
    }
}
