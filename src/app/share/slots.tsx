export const ShareButton = () => null;
export const ShareBanners = () => null;
