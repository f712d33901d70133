module sample {
    exports sample;
    opens sample to java.base;
    uses java.lang.Runnable;
    provides java.util.function.Supplier with sample.Depot;
}
