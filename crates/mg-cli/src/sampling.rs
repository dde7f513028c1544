//! The flags that say how to estimate.

use mg_solutions::Sampling;

#[derive(clap::Args)]
pub struct SamplingFlags {
    /// How many samples an estimate takes [default: 10,000, or fewer for a large game]
    #[arg(long, value_name = "N")]
    samples: Option<usize>,
    /// Which samples to draw
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Sample even where the exact value is in reach
    #[arg(long)]
    pub estimate: bool,
}

impl SamplingFlags {
    pub fn sampling(&self) -> Sampling {
        self.samples
            .into_iter()
            .fold(Sampling::default().seed(self.seed).forced(self.estimate), Sampling::samples)
    }
}
