//! Times and sizes as people read them.

pub fn time(seconds: f64) -> String {
    match seconds {
        ..0.1 => format!("{seconds:.3} s"),
        ..100.0 => format!("{seconds:.1} s"),
        ..6e3 => format!("{:.0} minutes", seconds / 60.0),
        ..2e5 => format!("{:.1} hours", seconds / 3600.0),
        ..1e8 => format!("{:.0} days", seconds / 86_400.0),
        _ => format!("{:.0e} years", seconds / 31_557_600.0),
    }
}

pub fn size(bytes: f64) -> String {
    match bytes {
        ..1e6 => format!("{:.0} kB", (bytes / 1e3).ceil()),
        ..1e10 => format!("{:.1} MB", bytes / 1e6),
        _ => format!("{:.0} GB", bytes / 1e9),
    }
}
