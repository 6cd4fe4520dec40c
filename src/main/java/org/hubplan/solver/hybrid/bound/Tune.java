package org.hubplan.solver.hybrid.bound;
public final class Tune { public static double d(String n,double v){return Double.parseDouble(System.getProperty(n,""+v));} public static int i(String n,int v){return Integer.getInteger(n,v);} public static long ticks; public static final boolean LOG=Boolean.getBoolean("log");}
