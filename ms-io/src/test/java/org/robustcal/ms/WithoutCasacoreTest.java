package org.robustcal.ms;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.robustcal.api.InputException;
import org.robustcal.api.Location;
import org.robustcal.api.VisibilityFormat;
import org.robustcal.ms.table.Casacore;
import org.robustcal.testing.TestContext;

class WithoutCasacoreTest {
    /** Loads this module's classes afresh, and hides its native library. */
    private static final class Bare extends URLClassLoader {
        Bare() {
            super(
                    new URL[] {
                        Casacore.class.getProtectionDomain().getCodeSource().getLocation()
                    },
                    Bare.class.getClassLoader());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            return name.startsWith("org.robustcal.ms.") ? findClass(name) : super.loadClass(name, resolve);
        }

        @Override
        public InputStream getResourceAsStream(String name) {
            return null;
        }
    }

    @Test
    void saysWhatToInstall() throws Exception {
        try (Bare loader = new Bare()) {
            VisibilityFormat format = (VisibilityFormat) loader.loadClass(MeasurementSetFormat.class.getName())
                    .getConstructor()
                    .newInstance();
            assertThatThrownBy(() -> format.open(Location.parse("obs.ms"), Optional.empty(), new TestContext()))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("obs.ms", "casacore-dev");
        }
    }
}
