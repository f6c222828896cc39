//! Finding out that a short cut does not pay takes time, and pins that are close in rank are much alike. So after each
//! such finding in a row, twice as many tries are left out.

const MOST_LEFT_OUT: u32 = 8;

#[derive(Default)]
pub(super) struct Backoff {
    /// How many were to be left out after the latest finding.
    left_out: u32,
    still_to_leave_out: u32,
}

impl Backoff {
    #[inline(always)]
    pub(super) fn allows_a_try(&mut self) -> bool {
        let allows = self.still_to_leave_out == 0;
        self.still_to_leave_out = self.still_to_leave_out.saturating_sub(1);
        allows
    }

    #[inline(always)]
    pub(super) fn note(&mut self, has_paid: bool) {
        self.left_out = if has_paid { 0 } else { (2 * self.left_out).clamp(1, MOST_LEFT_OUT) };
        self.still_to_leave_out = self.left_out;
    }
}
