use super::summand::Summand;
use crate::kernel::Kernel;
use crate::testing::named;
use crate::weights::count::ShellCount;
use crate::weights::shell::Wanted;

/// One word too many at a counted weight leaves every coefficient positive, so only the check can notice.
#[test]
fn a_direct_count_of_the_first_derived_coefficient_catches_a_wrong_count() {
    for (id, error) in [("C54,1", 0), ("C54,1", 1), ("qr48", 0), ("qr48", 1)] {
        let code = named(id);
        let mut summand = Summand::new(code.clone(), (0..code.length() as u8).collect(), true);
        let needed: Vec<_> = summand.uncounted_shells().collect();
        let heaviest = needed.iter().copied().filter(|shell| !shell.shadow).max();
        for shell in needed.into_iter().chain(summand.shell_to_check()) {
            let mut count =
                ShellCount::new(&summand.halves, shell, Wanted::Count { outside: Default::default(), keep: 0 });
            while let Some(unit) = count.next_unit() {
                count.merge(Kernel::default().run(&unit));
            }
            count.tally.count += if Some(shell) == heaviest { error } else { 0 };
            summand.take(count).unwrap();
        }
        let fault = summand.solve().err().map(|fault| fault.to_string());
        assert_eq!(
            fault.as_ref().map(|fault| fault.contains("disagrees with Gleason")),
            (error > 0).then_some(true),
            "{id}: {fault:?}"
        );
    }
}
