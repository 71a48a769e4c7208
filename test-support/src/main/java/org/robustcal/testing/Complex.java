package org.robustcal.testing;

import org.robustcal.api.data.Window;

/** For writing formulae plainly. */
public record Complex(double re, double im) {
    public static final Complex ZERO = new Complex(0, 0);

    public static Complex at(Window window, int plane, int sample) {
        return new Complex(window.real(plane)[sample], window.imaginary(plane)[sample]);
    }

    public static Complex turns(double turns) {
        return new Complex(Math.cos(2 * Math.PI * turns), Math.sin(2 * Math.PI * turns));
    }

    public Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    public Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    public Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    public Complex conjugate() {
        return new Complex(re, -im);
    }

    public double distance(Complex other) {
        return Math.hypot(re - other.re, im - other.im);
    }
}
